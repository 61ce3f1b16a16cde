import { DataType, Variant, VariantArrayType, type LocalizedText } from 'node-opcua';
import { toNumber, toText, type Scalar } from '../../../shared/model/sample.ts';
import type { DataType as TagType } from '../../../shared/model/tag.ts';
import { shortestFloat32 } from '../foreign-values.ts';

const WHOLE_RANGES = new Map([
  [DataType.SByte, [-0x80, 0x7f]],
  [DataType.Byte, [0, 0xff]],
  [DataType.Int16, [-0x8000, 0x7fff]],
  [DataType.UInt16, [0, 0xffff]],
  [DataType.Int32, [-0x80000000, 0x7fffffff]],
  [DataType.UInt32, [0, 0xffffffff]],
  [DataType.Int64, [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER]],
  [DataType.UInt64, [0, Number.MAX_SAFE_INTEGER]],
]);

export const OWN_TYPES: Readonly<Record<TagType, DataType>> = {
  bool: DataType.Boolean,
  int: DataType.Int32,
  word: DataType.UInt16,
  dword: DataType.UInt32,
  float: DataType.Float,
  double: DataType.Double,
  string: DataType.String,
  datetime: DataType.DateTime,
};

/** The type of a tag that can hold a node's values. */
export function tagTypeOf(dataType: DataType): TagType | undefined {
  const own = (Object.keys(OWN_TYPES) as TagType[]).find((type) => OWN_TYPES[type] === dataType);
  return (
    own ?? (WHOLE_RANGES.has(dataType) ? 'int' : dataType === DataType.LocalizedText ? 'string' : undefined)
  );
}

/** `undefined` for an array, a structure or anything else that is no single value. */
export function scalarOf({ dataType, arrayType, value }: Variant): Scalar | undefined {
  if (arrayType !== VariantArrayType.Scalar || !tagTypeOf(dataType)) return undefined;
  switch (dataType) {
    case DataType.Int64:
    case DataType.UInt64: {
      const [high, low] = value as [number, number];
      return (dataType === DataType.Int64 ? high | 0 : high >>> 0) * 2 ** 32 + (low >>> 0);
    }
    case DataType.Float:
      return shortestFloat32(value as number);
    case DataType.DateTime:
      return (value as Date | null)?.getTime();
    case DataType.LocalizedText:
      return (value as LocalizedText | null)?.text ?? '';
    default:
      return (value as Scalar | null) ?? '';
  }
}

/** `undefined` where the value does not fit the type. */
export function variantOf(dataType: DataType, given: Scalar): Variant | undefined {
  const make = (value: unknown): Variant =>
    new Variant({ dataType, arrayType: VariantArrayType.Scalar, value });
  if (dataType === DataType.Boolean) return make(Boolean(given));
  if (dataType === DataType.String || dataType === DataType.LocalizedText) return make(toText(given));
  const number = toNumber(given);
  if (!Number.isFinite(dataType === DataType.Float ? Math.fround(number) : number)) return undefined;
  if (dataType === DataType.Float || dataType === DataType.Double) return make(number);
  if (dataType === DataType.DateTime) return make(new Date(number));
  const [least = Infinity, most = -Infinity] = WHOLE_RANGES.get(dataType) ?? [];
  const whole = Math.round(number);
  if (whole < least || whole > most) return undefined;
  return make(
    dataType === DataType.Int64 || dataType === DataType.UInt64
      ? [Math.floor(whole / 2 ** 32) >>> 0, whole >>> 0]
      : whole,
  );
}
