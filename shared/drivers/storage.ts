/** The ways in which a device may store a value. */
export const STORAGE_TYPES = [
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
  'float32',
  'float64',
  'string',
] as const;

export type StorageType = (typeof STORAGE_TYPES)[number];
