import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { errorCode, plainCause } from '../../base/files/system-errors.ts';
import { keepPair, type KeyPair, lastGoodPair, readKeyPair } from '../../base/https.ts';
import { InputError } from '../../base/input-error.ts';
import type { Reporter } from '../../base/reporter.ts';
import type { ProjectThread } from '../../engineering/thread/project-thread.ts';
import type { DamageLog } from '../../records/journal/damage-log.ts';

export class PortInUse extends InputError {}

/** Where the files that `serve.https` names cannot be used, it is the pair that was last in use. */
export async function keyPairOf(
  project: ProjectThread,
  dataFolder: string,
  damage: DamageLog,
  reporter: Reporter,
): Promise<KeyPair | undefined> {
  const files = project.model.definition.serve?.https;
  if (!files) return undefined;
  const { pair, fault } = await readKeyPair(project.folder.path, files);
  const used = pair ?? (await lastGoodPair(dataFolder, files));
  const problem = fault && (await project.ask((calls) => calls.place(fault)));
  if (problem && !used) throw new InputError([problem]);
  if (problem) reporter.problem(problem);
  if (pair) await keepPair(dataFolder, files, pair);
  else
    damage.set('https', 'The HTTPS certificate or its key cannot be used. The last good pair stays in use.');
  return used;
}

export function listenError(error: unknown, { host, port }: { host: string; port: number }): InputError {
  if (errorCode(error) === 'EADDRINUSE') {
    return new PortInUse(
      `port ${port} on ${host} is in use; stop what uses it, or choose another with --port`,
    );
  }
  return new InputError(`cannot listen on ${host}:${port}: ${plainCause(error)}; check --host and --port`);
}

export function urlsOf({ address, port }: AddressInfo, scheme: string): string[] {
  const ofMachine = Object.values(networkInterfaces()).flatMap(
    (entries) => entries?.filter(({ family }) => family === 'IPv4') ?? [],
  );
  const addresses =
    address === '0.0.0.0' || address === '::' ? ofMachine.map((entry) => entry.address) : [address];
  return addresses.map((each) => `${scheme}://${each.includes(':') ? `[${each}]` : each}:${port}`);
}
