/** What one client may ask of the host. docs/api.md states them. */
export const CLIENT_LIMITS = {
  requests: { perSecond: 1000, burst: 5000 },
  /** For a request to arrive whole, in milliseconds. */
  requestTime: 300_000,
  sockets: 1000,
  messageBytes: 8 * 1024 * 1024,
  /** A message counts once more for each `costlyBytes` of its size. */
  messages: { perSecond: 200, burst: 4000 },
  costlyBytes: 4096,
  subscriptions: 256,
  /** With this much unsent, a socket is sent no changes until it has caught up; with `unsentBytes` it is dropped. */
  busyBytes: 256 * 1024,
  unsentBytes: 64 * 1024 * 1024,
  /** A browser answers pings even while its page is busy, so only a dead one stays silent this long. */
  silence: 30_000,
} as const;
