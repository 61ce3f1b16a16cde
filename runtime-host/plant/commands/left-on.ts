import { flagFor } from '../../../shared/model/orders.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Connections } from '../../drivers/connections.ts';
import { sameIn } from '../model/same-output.ts';
import type { Tag } from '../model/tag.ts';
import type { LeftOn } from './held-outputs.ts';
import type { CommandParts } from './tag-commands.ts';

const DEED = 'Released after a restart';

/** Turns off the outputs that the last run left on. Each is tried until its device takes it. */
export function turnOffLeftOn(
  all: readonly LeftOn[],
  { scan, outputs, held, turns, log }: CommandParts,
  connections: Connections,
  isHeldAgain: (tag: Tag) => boolean,
): void {
  const release = async (tag: Tag): Promise<void> => {
    if (isHeldAgain(tag) || !held.isOn(tag)) return;
    const present = sameIn(scan.model, tag);
    if (present?.source?.kind === 'memory') {
      // A procedure may pass the tag on to a device. It must see the tag fall, and find the device connected.
      if (connections.isConnecting) throw new Refusal('device-lost', 'the devices are not connected yet');
      scan.takeQuietly(present, outputs.sampleOf(flagFor(present.description, true)));
    }
    await outputs.clear(tag);
    void log.around({ path: tag.path, deed: DEED }, () => undefined);
  };

  for (const { tag, endpoint } of all) {
    const connection = tag.point?.connection;
    if (connection === undefined || connections.endpointOf(connection) === endpoint) {
      outputs.skipFirstCheck(tag);
      outputs.pulses.hold(tag, 0, () => turns.take(tag.path, () => release(tag)));
      continue;
    }
    const refusal = new Refusal(
      'device-lost',
      `it may still be on, because the connection "${connection}" is gone, or leads to another device`,
    );
    held.turnedOff(tag);
    log.around({ path: tag.path, deed: DEED }, () => Promise.reject(refusal)).catch(() => undefined);
  }
}
