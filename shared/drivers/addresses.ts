import type { Base } from '../model/layout/base.ts';
import { SettingError } from '../model/setting-error.ts';
import type { DataType } from '../model/tag.ts';
import { protocolOf, takesKey, type Address } from './protocols.ts';
import type { DriverName, IoSettings } from './schemas.ts';

export interface AddressedTag {
  readonly dataType: DataType;
  readonly isWritable: boolean;
  readonly isPulse: boolean;
}

/** `base` and `shift` are those of the tag's `LayoutNode`. `nameOf` gives its path, and is called only for a message. */
export type AddressResolver = (base: Base, shift: Base | undefined, nameOf: () => string) => Address;

const NO_BASE: Base = {};

function refuse(message: string, ...key: string[]): never {
  throw new SettingError(message, ['io', ...key]);
}

/**
 * Checks what is the same in every instance of a tag, and returns a function that gives each instance's address.
 * Both throw `SettingError`.
 */
export function addressResolver(tag: AddressedTag, io: IoSettings, driver: DriverName): AddressResolver {
  const protocol = protocolOf(driver);
  const foreign = Object.keys(io).find((key) => !takesKey(protocol, key));
  // The message names the connection, which may differ between instances.
  if (foreign !== undefined)
    return (base) =>
      refuse(
        `"${io.connection ?? base.connection ?? ''}" is of the driver ${driver}, which takes no "${foreign}"; it takes: ${protocol.keys.join(', ')}`,
        foreign,
      );
  const { dataType, isWritable, isPulse } = tag;
  const resolve = protocol.resolver({ dataType, isWritable, isPulse, io, driver, refuse });
  // A tag that names a connection leaves the bases behind, and with them the stride that `base` already holds.
  return io.connection === undefined
    ? (base, _shift, nameOf) => resolve(base, undefined, nameOf)
    : (_base, shift, nameOf) => resolve(NO_BASE, shift, nameOf);
}

/** Whether the protocol can never write there, whatever the connection allows. */
export function isReadOnlyAddress(driver: DriverName, address: Address): boolean {
  return protocolOf(driver).isReadOnly?.(address) ?? false;
}

/** How the device stores the value, such as `int16`. Many protocols tell only when they run. */
export function storageOf(driver: DriverName, address: Address): string | undefined {
  return protocolOf(driver).storageOf?.(address);
}
