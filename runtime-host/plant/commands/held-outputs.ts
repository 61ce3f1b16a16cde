import { z } from 'zod';
import type { ScaleSettings } from '../../../shared/model/project-schema.ts';
import { DATA_TYPES } from '../../../shared/model/tag.ts';
import type { Connections } from '../../drivers/connections.ts';
import type { DevicePoint } from '../../drivers/driver.ts';
import type { Recorder } from '../model/recorder.ts';
import { unfinishedKey, unfinishedOf } from '../model/unfinished.ts';
import { outputOf } from '../scan/carry-over.ts';
import { createScaling } from '../model/scaling.ts';
import { Tag, type Source } from '../model/tag.ts';

/** All that it takes to turn an output off, even if the model has been edited since. */
const storedSchema = z.object({
  path: z.string(),
  dataType: z.enum(DATA_TYPES),
  initial: z.union([z.boolean(), z.number(), z.string()]).optional(),
  device: z
    .object({
      endpoint: z.string().optional(),
      point: z.custom<DevicePoint>((point) => typeof point === 'object'),
      invert: z.boolean(),
      scale: z.custom<ScaleSettings>().optional(),
    })
    .optional(),
});

type Stored = z.output<typeof storedSchema>;

/** An output that the last run left on. `endpoint` is that of its connection then. */
export interface LeftOn {
  readonly tag: Tag;
  readonly endpoint: string | undefined;
}

/**
 * Knows which outputs a press or a pulse may have turned on. Each is stored from before it is turned on until it is
 * off again, so that the next start can turn it off if this run is killed.
 */
export class HeldOutputs {
  readonly #recorder: Recorder;
  readonly #connections: Connections;
  /** `tries` counts the writes of a true that have not ended yet. */
  readonly #outputs = new Map<string, { tries: number; isOn: boolean }>();

  constructor(recorder: Recorder, connections: Connections) {
    this.#recorder = recorder;
    this.#connections = connections;
  }

  /** Takes over the outputs that the last run left on. */
  restore(unfinished: ReadonlyMap<string, string>): LeftOn[] {
    return unfinishedOf(unfinished, 'output', storedSchema).map(([, stored]) => {
      const tag = new Tag({ path: stored.path, dataType: stored.dataType }, sourceOf(stored));
      this.#outputs.set(outputOf(tag), { tries: 0, isOn: true });
      return { tag, endpoint: stored.device?.endpoint };
    });
  }

  isOn(tag: Tag): boolean {
    return this.#outputs.get(outputOf(tag))?.isOn === true;
  }

  /** The output is stored for as long as the work lasts. The work calls `turnedOn` if the output may be on. */
  async whileTurningOn(tag: Tag, work: () => Promise<void>): Promise<void> {
    const output = this.#enter(tag);
    output.tries++;
    try {
      await work();
    } finally {
      output.tries--;
      this.#leaveIfOff(tag);
    }
  }

  turnedOn(tag: Tag): void {
    this.#enter(tag).isOn = true;
  }

  turnedOff(tag: Tag): void {
    const output = this.#outputs.get(outputOf(tag));
    if (output) output.isOn = false;
    this.#leaveIfOff(tag);
  }

  #enter(tag: Tag): { tries: number; isOn: boolean } {
    const key = outputOf(tag);
    const output = this.#outputs.get(key) ?? { tries: 0, isOn: false };
    if (!this.#outputs.has(key))
      this.#recorder.keepUnfinished(unfinishedKey('output', key), JSON.stringify(this.#storedOf(tag)));
    this.#outputs.set(key, output);
    return output;
  }

  #leaveIfOff(tag: Tag): void {
    const key = outputOf(tag);
    const output = this.#outputs.get(key);
    if (!output || output.isOn || output.tries > 0) return;
    this.#outputs.delete(key);
    this.#recorder.keepUnfinished(unfinishedKey('output', key), null);
  }

  #storedOf({ path, dataType = 'bool', source }: Tag): Stored {
    if (source?.kind !== 'device')
      return { path, dataType, initial: source?.kind === 'memory' ? source.initial : undefined };
    const { point, invert, scale } = source;
    const endpoint = this.#connections.endpointOf(point.connection);
    return { path, dataType, device: { endpoint, point, invert, scale } };
  }
}

function sourceOf({ device, initial }: Stored): Source {
  if (!device) return { kind: 'memory', initial };
  const { point, invert, scale } = device;
  const scaling = scale && createScaling(scale);
  return { kind: 'device', point, invert, scale, scaling: typeof scaling === 'object' ? scaling : undefined };
}
