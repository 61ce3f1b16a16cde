// A route's options say who may use it, and `guardRoutes` holds it to that.

export const PUBLIC = { config: { rule: 'public' } } as const;
export const VIEW = { config: { rule: 'view' } } as const;
export const SIGNED_IN = { config: { rule: 'signed-in' } } as const;
export const OPERATOR = { config: { rule: { role: 'operator' } } } as const;
export const ENGINEER = { config: { rule: { role: 'engineer' } } } as const;
export const ADMIN = { config: { rule: { role: 'admin' } } } as const;
