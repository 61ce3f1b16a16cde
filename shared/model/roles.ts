/** A project may name further roles, in `writable` and `m:access`. No role implies another. */
export const BUILT_IN_ROLES = ['viewer', 'operator', 'engineer', 'admin'] as const;

/** Who is asking. */
export interface Identity {
  readonly name: string;
  /** `all` belongs to the one-time link of a project that has no users yet. */
  readonly roles: readonly string[] | 'all';
}

export function hasRole(identity: Identity | null, role: string): boolean {
  return identity !== null && (identity.roles === 'all' || identity.roles.includes(role));
}
