/** A project may name further roles, in `writable` and `m:access`. No role implies another. */
export const BUILT_IN_ROLES = ['viewer', 'operator', 'engineer', 'admin'] as const;

/** Who is asking. */
export interface Identity {
  readonly name: string;
  /** `all` belongs to the one-time link of a project that has no users yet. */
  readonly roles: readonly string[] | 'all';
}

/**
 * Who may use a route or send a message: anyone; whoever may view, which a project can extend to anonymous
 * visitors; any user, for a write whose tag then names the role; or the holders of one role.
 */
export type AccessRule = 'public' | 'view' | 'signed-in' | { readonly role: string };

export function hasRole(identity: Identity | null, role: string): boolean {
  return identity !== null && (identity.roles === 'all' || identity.roles.includes(role));
}
