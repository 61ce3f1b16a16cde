import { join } from 'node:path';
import { z } from 'zod';
import type { Identity } from '../../../shared/model/roles.ts';
import type { TokenSummary } from '../../../shared/protocol/users.ts';
import { StoredJson } from '../../base/files/stored-json.ts';
import type { Clock } from '../../base/clock.ts';
import { Turns } from '../../base/turns.ts';
import { checkedRoles, checkName, Conflict, UnknownName } from './names.ts';
import { createToken, hashToken } from './sessions.ts';

/** It lets secret scanners, and people, tell what they have found. */
const PREFIX = 'mnemo_';

const tokenSchema = z.object({
  name: z.string(),
  roles: z.array(z.string()),
  hash: z.string(),
  created: z.string(),
  createdBy: z.string(),
  // A time that cannot be read would never come.
  expires: z
    .string()
    .refine((time) => !Number.isNaN(Date.parse(time)))
    .optional(),
});
type Token = z.output<typeof tokenSchema>;

/** The API tokens of programs. Only their hashes are stored. */
export class Tokens {
  readonly #file: StoredJson<{ tokens: Token[] }>;
  readonly #clock: Clock;
  readonly #turns = new Turns();
  #tokens: Token[];

  /** Throws `DamagedFile` when the file is damaged. */
  constructor(dataFolder: string, clock: Clock) {
    this.#file = new StoredJson(
      join(dataFolder, 'tokens.json'),
      1,
      z.object({ tokens: z.array(tokenSchema) }),
    );
    this.#clock = clock;
    this.#tokens = this.#file.read()?.tokens ?? [];
  }

  get all(): TokenSummary[] {
    return this.#tokens.map(({ name, roles, created, createdBy, expires }) => ({
      name,
      roles,
      created,
      createdBy,
      expires,
    }));
  }

  /** No user's name has a colon, so the journal never takes a program for a person. */
  identify(secret: string): Identity | null {
    const hash = secret.startsWith(PREFIX) ? hashToken(secret) : undefined;
    const token = this.#tokens.find((each) => each.hash === hash);
    if (!token || Date.parse(token.expires ?? '') <= this.#clock.now()) return null;
    return { name: `token:${token.name}`, roles: token.roles };
  }

  /** Resolves to the secret, which cannot be had again. */
  async issue({ name, roles, createdBy, expires }: Omit<TokenSummary, 'created'>): Promise<string> {
    checkName(name, 'token');
    const secret = PREFIX + createToken();
    const created = new Date(this.#clock.now()).toISOString();
    const token = { name, roles: checkedRoles(roles), hash: hashToken(secret), created, createdBy, expires };
    await this.#change(() => {
      if (this.#has(name)) throw new Conflict(`there is already a token "${name}"`);
      return [...this.#tokens, token];
    });
    return secret;
  }

  revoke(name: string): Promise<void> {
    return this.#change(() => {
      if (!this.#has(name)) throw new UnknownName(`there is no token "${name}"`);
      return this.#tokens.filter((token) => token.name !== name);
    });
  }

  #has(name: string): boolean {
    return this.#tokens.some((token) => token.name === name);
  }

  #change(edit: () => Token[]): Promise<void> {
    return this.#turns.take('', async () => {
      const tokens = edit();
      await this.#file.write({ tokens });
      this.#tokens = tokens;
    });
  }
}
