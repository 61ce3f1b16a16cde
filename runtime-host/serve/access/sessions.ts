import { createHash, randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { z } from 'zod';
import { HOUR, MINUTE } from '../../../shared/archive/periods.ts';
import { StoredJson } from '../../base/files/stored-json.ts';
import type { Clock } from '../../base/clock.ts';

const sessionSchema = z.object({
  tokenHash: z.string(),
  /** `null` for the session of a one-time link. */
  user: z.string().nullable(),
  /** The salt of the password that opened it, so that a new password, or a new user of that name, ends it. */
  credential: z.string(),
  lastUsed: z.number(),
  /** When its user last did something. An open page alone keeps a session in use, but not active. */
  lastActive: z.number().optional(),
  /** It can only view, and stays so. */
  isIdle: z.boolean().optional(),
});
export type Session = z.output<typeof sessionSchema>;

const IDLE_LIFETIME = 30 * 24 * HOUR;
const MOST_SESSIONS = 5000;

export function createToken(): string {
  return randomBytes(32).toString('base64url');
}

export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('base64url');
}

/** Sessions outlive the host, so that a wall display comes back by itself. Only hashes of tokens are stored. */
export class Sessions {
  readonly #file: StoredJson<{ sessions: Session[] }>;
  readonly #clock: Clock;
  readonly #onFault: (error: unknown) => void;
  #sessions: Map<string, Session>;

  constructor(dataFolder: string, clock: Clock, onFault: (error: unknown) => void) {
    this.#file = new StoredJson(
      join(dataFolder, 'sessions.json'),
      1,
      z.object({ sessions: z.array(sessionSchema) }),
    );
    this.#clock = clock;
    this.#onFault = onFault;
    this.#sessions = new Map(this.#file.read()?.sessions.map((session) => [session.tokenHash, session]));
  }

  async open(user: string | null, credential: string): Promise<string> {
    const token = createToken();
    const tokenHash = hashToken(token);
    const now = this.#clock.now();
    this.#sessions.set(tokenHash, { tokenHash, user, credential, lastUsed: now, lastActive: now });
    await this.#save();
    return token;
  }

  use(token: string): Session | undefined {
    const session = this.#sessions.get(hashToken(token));
    if (!session || this.#isExpired(session)) return undefined;
    if (this.#clock.now() - session.lastUsed > HOUR) {
      session.lastUsed = this.#clock.now();
      void this.#save();
    }
    return session;
  }

  /** Activity is stored once a minute, so a restart can only make a session idle sooner. */
  noteActivity(session: Session): void {
    const before = session.lastActive ?? 0;
    const now = this.#clock.now();
    session.lastActive = now;
    if (Math.floor(now / MINUTE) !== Math.floor(before / MINUTE)) void this.#save();
  }

  /** Returns whether it has become idle just now. */
  idleAfter(session: Session, limit: number): boolean {
    if (session.isIdle || this.#clock.now() - (session.lastActive ?? 0) <= limit) return false;
    session.isIdle = true;
    void this.#save();
    return true;
  }

  async revoke(token: string): Promise<void> {
    if (this.#sessions.delete(hashToken(token))) await this.#save();
  }

  /** The session of the one-time link must not come back to life if the users are ever lost. */
  endSetup(): void {
    const { size } = this.#sessions;
    for (const [hash, { user }] of this.#sessions) if (user === null) this.#sessions.delete(hash);
    if (this.#sessions.size < size) void this.#save();
  }

  #isExpired({ lastUsed }: Session): boolean {
    return this.#clock.now() - lastUsed > IDLE_LIFETIME;
  }

  /** A full disk is reported, but does not keep an operator from signing in. */
  async #save(): Promise<void> {
    const sessions = [...this.#sessions.values()]
      .filter((session) => !this.#isExpired(session))
      .sort((a, b) => a.lastUsed - b.lastUsed)
      .slice(-MOST_SESSIONS);
    this.#sessions = new Map(sessions.map((session) => [session.tokenHash, session]));
    await this.#file.write({ sessions }).catch(this.#onFault);
  }
}
