import { InputError } from '../../base/input-error.ts';

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.@ -]{0,63}$/u;

/** What the journal calls the holder of the one-time link. */
export const FIRST_USER_NAME = 'Setup';

/** The request is sound, but goes against how things stand. */
export class Conflict extends InputError {}

export class UnknownName extends InputError {}

export function checkName(name: string, owner: 'user' | 'token'): void {
  if (!NAME.test(name) || name.endsWith(' '))
    throw new InputError(`a ${owner}'s name is up to 64 letters, digits, spaces and the signs _ . @ -`);
}

/** A reader of the journal would take `Bob` and `bob` for one person. */
export function looksAlike(a: string, b: string): boolean {
  const plain = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/ +/g, ' ');
  return plain(a) === plain(b);
}

export function checkedRoles(roles: readonly string[]): string[] {
  if (roles.length === 0) throw new InputError('give at least one role; "viewer" only lets one look');
  if (roles.some((role) => !/^[^\p{Cc}]{1,64}$/u.test(role) || role !== role.trim()))
    throw new InputError("a role's name is up to 64 characters, with no space at either end");
  return [...new Set(roles)];
}
