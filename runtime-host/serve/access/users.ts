import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { SHORTEST_PASSWORD } from '../../../shared/protocol/users.ts';
import { StoredJson } from '../../base/files/stored-json.ts';
import { InputError } from '../../base/input-error.ts';
import { Turns } from '../../base/turns.ts';
import { checkedRoles, checkName, Conflict, looksAlike, UnknownName } from './names.ts';
import { hashPassword, passwordHashSchema, type PasswordHash } from './passwords.ts';
import { hasBeenSetAside } from '../../base/files/damaged-files.ts';

const userSchema = z.object({ name: z.string(), roles: z.array(z.string()), password: passwordHashSchema });
export type User = z.output<typeof userSchema>;

const isAdmin = ({ roles }: User): boolean => roles.includes('admin');

function hashOfNew(password: string): Promise<PasswordHash> {
  if (password.length < SHORTEST_PASSWORD)
    throw new InputError(`a password needs at least ${SHORTEST_PASSWORD} characters`);
  return hashPassword(password);
}

/** The users in the data folder. The file is the truth, so `mnemo user add` reaches a running host. */
export class Users extends EventEmitter<{ change: [] }> {
  readonly #file: StoredJson<{ users: User[] }>;
  readonly #turns = new Turns();
  #users: readonly User[];
  #stamp: string;

  #isDamaged: boolean;

  /** Throws `DamagedFile`. */
  constructor(dataFolder: string) {
    super();
    this.#file = new StoredJson(join(dataFolder, 'users.json'), 1, z.object({ users: z.array(userSchema) }));
    this.#stamp = this.#stampNow();
    this.#users = this.#file.read()?.users ?? [];
    this.#isDamaged = this.#isStillMissing;
  }

  /** Whether the file cannot be read now, or has been set aside and not replaced. */
  get isDamaged(): boolean {
    this.#refresh();
    return this.#isDamaged;
  }

  get all(): readonly User[] {
    this.#refresh();
    return this.#users;
  }

  find(name: string): User | undefined {
    return this.all.find((user) => user.name === name);
  }

  async add(name: string, roles: readonly string[], password: string): Promise<void> {
    checkName(name, 'user');
    const user = { name, roles: checkedRoles(roles), password: await hashOfNew(password) };
    await this.#change((users) => {
      const twin = users.find((each) => looksAlike(each.name, name));
      if (twin) throw new Conflict(`there is already a user "${twin.name}"`);
      return [...users, user];
    });
  }

  /** A new password ends all of the user's sessions. */
  async update(
    name: string,
    { roles, password }: { roles?: readonly string[]; password?: string },
  ): Promise<void> {
    const news = {
      ...(roles && { roles: checkedRoles(roles) }),
      ...(password !== undefined && { password: await hashOfNew(password) }),
    };
    await this.#change((users) => {
      const user = this.#known(name);
      return users.map((each) => (each.name === name ? { ...user, ...news } : each));
    });
  }

  remove(name: string): Promise<void> {
    return this.#change((users) => {
      this.#known(name);
      return users.filter((each) => each.name !== name);
    });
  }

  get #isStillMissing(): boolean {
    return this.#users.length === 0 && hasBeenSetAside(this.#file.path);
  }

  #refresh(): void {
    const stamp = this.#stampNow();
    if (stamp === this.#stamp) return;
    this.#stamp = stamp;
    try {
      this.#users = this.#file.read()?.users ?? [];
      this.#isDamaged = this.#isStillMissing;
    } catch (error) {
      // A file caught half edited must not lock the operators out.
      if (!(error instanceof InputError)) throw error;
      this.#isDamaged = true;
    }
    this.emit('change');
  }

  #known(name: string): User {
    const user = this.find(name);
    if (!user) throw new UnknownName(`there is no user "${name}"`);
    return user;
  }

  /** One at a time, or two admins could remove each other. */
  #change(edit: (users: readonly User[]) => User[]): Promise<void> {
    return this.#turns.take('', async () => {
      // A file that is damaged, or of a later version, throws here and is not overwritten.
      const before = this.#file.read()?.users ?? [];
      const users = edit(before);
      if (before.some(isAdmin) && !users.some(isAdmin))
        throw new Conflict('this is the last admin; give another user the role "admin" first');
      // With no users left, the session of the one-time link would have all roles again.
      if (users.length === 0) throw new Conflict('this is the last user; add another first');
      await this.#file.write({ users });
    });
  }

  #stampNow(): string {
    const status = statSync(this.#file.path, { throwIfNoEntry: false });
    return status ? `${status.ino}:${status.ctimeMs}:${status.size}` : '';
  }
}
