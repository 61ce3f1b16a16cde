import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { freePort } from './network.ts';

export async function startTickingPlc(tick, count) {
  const settings = { port: await freePort(), start: Date.now() - 100 * tick, tick, count };
  const writes = [];
  let child;
  const run = async () => {
    child = spawn(
      process.execPath,
      [fileURLToPath(new URL('ticking-plc-process.js', import.meta.url)), JSON.stringify(settings)],
      { stdio: ['ignore', 'pipe', 'inherit'] },
    );
    const lines = createInterface(child.stdout);
    await once(lines, 'line');
    lines.on('line', (line) => writes.push(JSON.parse(line)));
  };
  const kill = () => child.kill('SIGKILL');
  onTestFinished(() => void kill());
  await run();
  return { ...settings, writes, run, kill };
}
