/** The OPC DA quality codes that Mnemo itself produces. */
export const Quality = {
  configurationError: 4,
  notConnected: 8,
  deviceFailure: 12,
  communicationFailure: 24,
  neverRead: 32,
  overflow: 84,
  badOperand: 88,
  good: 192,
  calculated: 200,
} as const;

export function isGood(quality: number): boolean {
  return quality >= Quality.good;
}
