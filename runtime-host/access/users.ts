import { statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { StoredJson } from '../files/stored-json.ts';
import { InputError } from '../input-error.ts';
import { hashPassword, passwordHashSchema, SHORTEST_PASSWORD } from './passwords.ts';

const userSchema = z.object({ name: z.string(), roles: z.array(z.string()), password: passwordHashSchema });
export type User = z.output<typeof userSchema>;

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.@ -]{0,63}$/u;

/** The users in the data folder. The file is the truth, so `mnemo user add` reaches a running host. */
export class Users {
  readonly #file: StoredJson<{ users: User[] }>;
  #users: readonly User[];
  #stamp: string;

  /** Throws `InputError` when the file is damaged. */
  constructor(dataFolder: string) {
    this.#file = new StoredJson(join(dataFolder, 'users.json'), 1, z.object({ users: z.array(userSchema) }));
    this.#stamp = this.#stampNow();
    this.#users = this.#file.read()?.users ?? [];
  }

  get all(): readonly User[] {
    const stamp = this.#stampNow();
    if (stamp !== this.#stamp) {
      this.#stamp = stamp;
      try {
        this.#users = this.#file.read()?.users ?? [];
      } catch (error) {
        // A file caught half edited must not lock the operators out.
        if (!(error instanceof InputError)) throw error;
      }
    }
    return this.#users;
  }

  find(name: string): User | undefined {
    return this.all.find((user) => user.name === name);
  }

  async add(name: string, roles: readonly string[], password: string): Promise<void> {
    if (!NAME.test(name) || name.endsWith(' ')) {
      throw new InputError("a user's name is up to 64 letters, digits, spaces and the signs _ . @ -");
    }
    if (password.length < SHORTEST_PASSWORD)
      throw new InputError(`a password needs at least ${SHORTEST_PASSWORD} characters`);
    const user = { name, roles: [...new Set(roles)], password: await hashPassword(password) };
    if (this.find(name)) throw new InputError(`there is already a user "${name}"`);
    await this.#file.write({ users: [...this.all, user] });
  }

  #stampNow(): string {
    const status = statSync(this.#file.path, { throwIfNoEntry: false });
    return status ? `${status.ino}:${status.ctimeMs}:${status.size}` : '';
  }
}
