import { hasRole, type Identity } from '../../shared/model/roles.ts';
import { verifyPassword } from './passwords.ts';
import { createToken, hashToken, type Sessions } from './sessions.ts';
import type { Users } from './users.ts';

/**
 * Who may use a route or send a message: anyone; whoever may view, which a project can extend to anonymous
 * visitors; any user, for a write whose tag then names the role; or the holders of one role.
 */
export type Rule = 'public' | 'view' | 'signed-in' | { readonly role: string };

export interface Denial {
  readonly status: 401 | 403;
  readonly message: string;
}

/** Proof that someone has given a user's password. It is void once that password changes. */
export interface Credential {
  readonly name: string;
  readonly salt: string;
}

const FIRST_USER: Identity = { name: 'Setup', roles: 'all' };

/** The one place that decides who someone is and what they may do. */
export class Gate {
  readonly #users: Users;
  readonly #sessions: Sessions;
  readonly #anonymousMayView: () => boolean;
  #linkHash: string | undefined;

  constructor(users: Users, sessions: Sessions, anonymousMayView: () => boolean) {
    this.#users = users;
    this.#sessions = sessions;
    this.#anonymousMayView = anonymousMayView;
  }

  get hasUsers(): boolean {
    return this.#users.all.length > 0;
  }

  /** It is asked afresh each time, so a session that ends, or a role that goes, counts at once. */
  identify(token: string | undefined): Identity | null {
    const session = token === undefined ? undefined : this.#sessions.use(token);
    if (!session) return null;
    if (session.user === null) return this.hasUsers ? null : FIRST_USER;
    return this.identityOf({ name: session.user, salt: session.credential });
  }

  identityOf(credential: Credential | undefined): Identity | null {
    if (!credential) return null;
    const user = this.#users.find(credential.name);
    return user?.password.salt === credential.salt ? { name: user.name, roles: user.roles } : null;
  }

  /** What has no rule is denied to everyone. */
  deny(identity: Identity | null, rule: Rule | undefined): Denial | undefined {
    if (rule === undefined) return { status: 403, message: 'this is not allowed' };
    if (rule === 'public' || (rule === 'view' && this.#anonymousMayView())) return undefined;
    if (!identity) return { status: 401, message: 'sign in first' };
    if (typeof rule === 'string' || hasRole(identity, rule.role)) return undefined;
    return { status: 403, message: `this needs the role "${rule.role}"` };
  }

  async authenticate(name: string, password: string): Promise<Credential | undefined> {
    const user = this.#users.find(name);
    const isRight = await verifyPassword(password, user?.password);
    return user && isRight ? { name: user.name, salt: user.password.salt } : undefined;
  }

  async signIn(name: string, password: string): Promise<string | undefined> {
    const credential = await this.authenticate(name, password);
    return credential && this.#sessions.open(credential.name, credential.salt);
  }

  signOut(token: string): Promise<void> {
    return this.#sessions.revoke(token);
  }

  /** The secret of a one-time link, for a project that has no users yet. */
  issueLink(): string | undefined {
    if (this.hasUsers) return undefined;
    const secret = createToken();
    this.#linkHash = hashToken(secret);
    return secret;
  }

  async redeemLink(secret: string): Promise<string | undefined> {
    if (this.hasUsers || hashToken(secret) !== this.#linkHash) return undefined;
    this.#linkHash = undefined;
    return this.#sessions.open(null, '');
  }
}
