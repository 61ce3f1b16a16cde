/** The OPC DA quality codes that Mnemo itself produces. */
export const Quality = {
  configurationError: 4,
  notConnected: 8,
  deviceFailure: 12,
  lastKnown: 20,
  communicationFailure: 24,
  /** In the archive, from when the host was down or the tag was not archived. */
  notRecorded: 28,
  neverRead: 32,
  overflow: 84,
  badOperand: 88,
  good: 192,
  calculated: 200,
  forced: 216,
} as const;

export function isGood(quality: number): boolean {
  return quality >= Quality.good;
}
