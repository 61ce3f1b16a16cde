import { type AccessRule, hasRole, type Identity } from '../../../shared/model/roles.ts';
import type { Deed } from '../../plant/model/recorder.ts';
import { FIRST_USER_NAME } from './names.ts';
import { verifyPassword } from './passwords.ts';
import { createToken, hashToken, type Sessions } from './sessions.ts';
import type { Throttle } from './throttle.ts';
import type { Tokens } from './tokens.ts';
import type { Users } from './users.ts';

export interface Denial {
  readonly status: 401 | 403;
  readonly message: string;
}

/** Proof that someone has given a user's password. It is void once that password changes. */
export interface Credential {
  readonly name: string;
  readonly salt: string;
}

/** Whom a token stands for. A session that has been idle has no identity, but still lets its page view. */
export interface Caller {
  readonly identity: Identity | null;
  readonly idleUser?: string;
}

export const NOBODY: Caller = { identity: null };

const FIRST_USER: Identity = { name: FIRST_USER_NAME, roles: 'all' };

interface Parts {
  readonly users: Users;
  readonly sessions: Sessions;
  readonly tokens: Tokens;
  readonly throttle: Throttle;
  access(): { readonly anonymous: 'view' | 'none'; readonly idle?: number };
  record(deed: Deed): Promise<unknown>;
}

/** The one place that decides who someone is and what they may do. */
export class Gate {
  readonly users: Users;
  readonly tokens: Tokens;
  readonly #parts: Parts;
  #linkHash: string | undefined;

  constructor(parts: Parts) {
    this.users = parts.users;
    this.tokens = parts.tokens;
    this.#parts = parts;
  }

  /** Users that are lost still count, or to damage their file would open the door. */
  get hasUsers(): boolean {
    return this.users.all.length > 0 || this.users.isDamaged;
  }

  /** It is asked afresh each time, so a session that ends, or a role that goes, counts at once. */
  identify(token: string | undefined): Caller {
    if (token === undefined) return NOBODY;
    const { sessions } = this.#parts;
    const session = sessions.use(token);
    if (!session) return { identity: this.tokens.identify(token) };
    // The one-time link cannot be used to sign in again, so its session never idles.
    if (session.user === null) return { identity: this.hasUsers ? null : FIRST_USER };
    const identity = this.identityOf({ name: session.user, salt: session.credential });
    if (identity && sessions.idleAfter(session, this.#parts.access().idle ?? Infinity))
      void this.#parts.record({ kind: 'sign-in', event: 'Signed out when idle', user: identity.name });
    return identity && session.isIdle ? { identity: null, idleUser: identity.name } : { identity };
  }

  /** Puts off the idle sign-out. */
  noteActivity(token: string | undefined): void {
    const session = token === undefined ? undefined : this.#parts.sessions.use(token);
    if (session && !session.isIdle) this.#parts.sessions.noteActivity(session);
  }

  identityOf(credential: Credential | undefined): Identity | null {
    if (!credential) return null;
    const user = this.users.find(credential.name);
    return user?.password.salt === credential.salt ? { name: user.name, roles: user.roles } : null;
  }

  /** What has no rule is denied to everyone. */
  deny({ identity, idleUser }: Caller, rule: AccessRule | undefined): Denial | undefined {
    if (rule === undefined) return { status: 403, message: 'this is not allowed' };
    const mayView = idleUser !== undefined || this.#parts.access().anonymous === 'view';
    if (rule === 'public' || (rule === 'view' && mayView)) return undefined;
    if (!identity) return { status: 401, message: 'sign in first' };
    if (typeof rule === 'string' || hasRole(identity, rule.role)) return undefined;
    return { status: 403, message: `this needs the role "${rule.role}"` };
  }

  /** Checks a password, and journals a wrong one. `from` is the client's address. Rejects with `Throttled`. */
  verify(name: string, password: string, from: string): Promise<Credential | undefined> {
    return this.#parts.throttle.attempt(from, name, async () => {
      const user = this.users.find(name);
      if ((await verifyPassword(password, user?.password)) && user) return { name, salt: user.password.salt };
      // A name that is nobody's may be a password typed into the wrong field.
      await this.#parts.record({
        kind: 'sign-in',
        event: user ? 'Wrong password' : 'Unknown user',
        user: user?.name,
        comment: from,
      });
      return undefined;
    });
  }

  /** As `verify`, for a sign-in. */
  async authenticate(name: string, password: string, from: string): Promise<Credential | undefined> {
    const credential = await this.verify(name, password, from);
    if (credential)
      await this.#parts.record({ kind: 'sign-in', event: 'Signed in', user: name, comment: from });
    return credential;
  }

  /** Resolves to the session's token. */
  openSession({ name, salt }: Credential): Promise<string> {
    return this.#parts.sessions.open(name, salt);
  }

  async signOut(token: string): Promise<void> {
    const user = this.#parts.sessions.use(token) && this.identify(token).identity?.name;
    await this.#parts.sessions.revoke(token);
    if (user !== undefined) await this.#parts.record({ kind: 'sign-in', event: 'Signed out', user });
  }

  /** The secret of a one-time link, for a project that has no users yet. */
  issueLink(): string | undefined {
    if (this.hasUsers) return undefined;
    const secret = createToken();
    this.#linkHash = hashToken(secret);
    return secret;
  }

  async redeemLink(secret: string, from: string): Promise<string | undefined> {
    if (this.hasUsers || hashToken(secret) !== this.#linkHash) return undefined;
    this.#linkHash = undefined;
    await this.#parts.record({ kind: 'sign-in', event: 'Signed in', user: FIRST_USER.name, comment: from });
    return this.#parts.sessions.open(null, '');
  }
}
