import { mkdtemp, readdir } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { unlessMissing } from '../base/files/system-errors.ts';
import type { RunningHost } from '../serve/host.ts';
import { PortInUse } from '../serve/http/listening.ts';
import { dataOption, DEFAULT_PORT, hostOption, portOption } from './options.ts';
import { serveUntilStopped } from './run.ts';
import { print, terminalReporter } from './terminal.ts';

interface DemoOptions {
  readonly port?: number;
  readonly host: string;
  readonly data?: string;
  readonly dir?: string;
  readonly open: boolean;
}

export function addDemoCommand(program: Command): void {
  program
    .command('demo')
    .description('run a working copy of the demo, a heat substation with a simulated PLC')
    .addOption(portOption())
    .addOption(hostOption())
    .addOption(dataOption())
    .option('--dir <dir>', 'keep the working copy in this folder (default: a new temporary one)')
    .option('--no-open', 'do not open a browser')
    .action(runDemo);
}

async function runDemo(options: DemoOptions): Promise<void> {
  const { startSimulatedPlc } = await import('../engineering/demo/simulated-plc.ts');
  const folder = options.dir ?? (await mkdtemp(join(tmpdir(), 'mnemo-demo-')));
  const isNew = !(await unlessMissing(readdir(folder)))?.length;
  const { createProject } = await import('../project/create-project.ts');
  if (isNew) await createProject(folder, 'heat-substation');

  const plc = await startSimulatedPlc();
  try {
    const host = await startOnSomePort(folder, options, plc.port, isNew);
    print(`The demo's files are in ${folder}; edit them, and the screen follows.`);
    if (isNew)
      print('Its last three hours are simulated, so that there is something to chart and play back.');
    if (options.open && process.stdout.isTTY) {
      const { default: open } = await import('open');
      // With no browser to open, the printed address serves.
      open(host.signInLink ?? host.urls[0] ?? '').catch(() => undefined);
    }
    await serveUntilStopped(host);
  } finally {
    await plc.stop();
  }
}

/** A first try of the product should not fail because the usual port is taken. */
async function startOnSomePort(
  folder: string,
  options: DemoOptions,
  plcPort: number,
  isNew: boolean,
): Promise<RunningHost> {
  const { startHost } = await import('../serve/host.ts');
  const { simulatePast } = await import('../engineering/demo/past.ts');
  const environment = { ...process.env, PLC_PORT: String(plcPort) };
  const start = (port: number, prepare?: typeof simulatePast): Promise<RunningHost> =>
    startHost({ ...options, prepare, folder, port, environment, reporter: terminalReporter });
  try {
    return await start(options.port ?? DEFAULT_PORT, isNew ? simulatePast : undefined);
  } catch (error) {
    if (error instanceof PortInUse && options.port === undefined) return start(0);
    throw error;
  }
}
