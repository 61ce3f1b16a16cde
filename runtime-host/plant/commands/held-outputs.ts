import { z } from 'zod';
import type { ScaleSettings } from '../../../shared/model/project-schema.ts';
import { DATA_TYPES } from '../../../shared/model/tag.ts';
import { templateOf, traitsOf } from '../../../shared/model/templates/template.ts';
import type { Connections } from '../../drivers/connections.ts';
import type { DevicePoint } from '../../drivers/driver.ts';
import type { Recorder } from '../model/recorder.ts';
import { outputOf } from '../model/same-output.ts';
import { NO_ID } from '../model/state-table.ts';
import { holderOfRoot, Tag } from '../model/tag.ts';
import { unfinishedKey, unfinishedOf } from '../model/unfinished.ts';

/** All that it takes to turn an output off, even if the model has been edited since. */
const storedSchema = z.object({
  path: z.string(),
  dataType: z.enum(DATA_TYPES),
  initial: z.union([z.boolean(), z.number(), z.string()]).optional(),
  device: z
    .object({
      endpoint: z.string().optional(),
      point: z.custom<Omit<DevicePoint, 'id'>>((point) => typeof point === 'object'),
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
      const tag = new StoredOutput(stored);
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

  #storedOf({ path, dataType = 'bool', source, point }: Tag): Stored {
    if (source?.kind !== 'device' || !point)
      return { path, dataType, initial: source?.kind === 'memory' ? source.initial : undefined };
    const { invert, scale } = source;
    const { connection, address, isReadOnly } = point;
    const endpoint = this.#connections.endpointOf(connection);
    return {
      path,
      dataType,
      device: { endpoint, point: { path, connection, address, dataType, isReadOnly }, invert, scale },
    };
  }
}

/** A tag of the last run, which belongs to no model. Its address is the one that was stored. */
class StoredOutput extends Tag {
  readonly #point: DevicePoint | undefined;

  constructor({ path, dataType, device, initial }: Stored) {
    const traits = device
      ? traitsOf({ dataType }, 'device', { invert: device.invert, scale: device.scale })
      : traitsOf({ dataType }, 'memory', { initial });
    super(templateOf(path, traits), holderOfRoot({}), NO_ID);
    this.#point = device && { ...device.point, id: NO_ID };
  }

  override get point(): DevicePoint | undefined {
    return this.#point;
  }
}
