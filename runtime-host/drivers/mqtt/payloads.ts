import type { TopicAddress } from '../../../shared/drivers/mqtt/address.ts';
import { valueAt } from '../../../shared/model/key-path.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { DevicePoint } from '../driver.ts';
import { valueForTag } from '../foreign-values.ts';

/** One message, which is parsed at most once however many tags read it. */
export class Payload {
  readonly #text: string;
  #parsed: { readonly json: unknown } | undefined;

  constructor(bytes: Buffer) {
    this.#text = bytes.toString();
  }

  /** `absent` where a JSON message lacks the field, as one with only what has changed does. `undefined` where it is no such value. */
  valueFor({
    dataType,
    address: { field },
  }: DevicePoint<TopicAddress>): { readonly value: Scalar | undefined } | 'absent' {
    if (field === undefined)
      return {
        value: valueForTag(dataType, dataType === 'string' ? this.#text : (this.#json ?? this.#text)),
      };
    const value = valueAt(this.#json, [field]) ?? valueAt(this.#json, field.split('.'));
    return value === undefined && typeof this.#json === 'object'
      ? 'absent'
      : { value: valueForTag(dataType, value) };
  }

  get #json(): unknown {
    try {
      this.#parsed ??= { json: JSON.parse(this.#text) };
    } catch {
      this.#parsed = { json: undefined };
    }
    return this.#parsed.json;
  }
}

export function payloadFor(
  { dataType, address: { field } }: DevicePoint<TopicAddress>,
  given: Scalar,
): string {
  const value = dataType === 'datetime' ? new Date(Number(given)).toISOString() : given;
  if (field === undefined) return String(value);
  return JSON.stringify(field.split('.').reduceRight<unknown>((inner, name) => ({ [name]: inner }), value));
}
