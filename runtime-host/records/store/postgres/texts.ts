import pg from 'pg';
import { storable } from '../source.ts';
import type { Query } from './connections.ts';

// A character that the database's encoding lacks is stored as an escape: the control character SUB, and a UTF-16 code
// unit with the letters A to P for its four hexadecimal digits. Every other character is stored as release 0.1 stored
// it, so one comparison finds old and new rows. Searches are in lower case, so they never match inside an escape.

const SUB = '\x1a';
const ESCAPE = new RegExp(`${SUB}([A-P]{4})`, 'g');
const DIGITS = '0123456789abcdef';
const LETTERS = 'ABCDEFGHIJKLMNOP';
const BEYOND_ASCII = /\P{ASCII}/gu;
const SUB_OR_BEYOND_ASCII = new RegExp(`${SUB}|\\P{ASCII}`, 'gu');

/** PostgreSQL takes neither a NUL nor half of a surrogate pair, in any encoding. */
const wellFormed = (text: string): string => storable(text).replace(/\p{Surrogate}/gu, '\uFFFD');

const translate = (text: string, from: string, to: string): string =>
  text.replace(/./g, (sign) => to.charAt(from.indexOf(sign)));

function hexUnitsOf(character: string): string[] {
  return character.split('').map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'));
}

/** Turns texts into what one database can hold, and back. */
export class Texts {
  /** The encodings that must hold a character for it to be stored plainly. There are none in a UTF8 database. */
  readonly #encodings: readonly string[];
  /** For each character that the server has been asked about, whether it is stored plainly. */
  readonly #isPlain = new Map<string, boolean>();

  private constructor(encodings: readonly string[]) {
    this.#encodings = encodings;
  }

  /**
   * The table `text_encodings` notes each narrow encoding that the data has been in, so that a dump which is restored
   * as UTF8 is still read and searched with its escapes. It is no migration: release 0.1 would refuse a new version.
   */
  static async open(query: Query): Promise<Texts> {
    const [{ encoding, hasTable } = { encoding: 'UTF8', hasTable: false }] = await query<{
      encoding: string;
      hasTable: boolean;
    }>(
      `SELECT current_setting('server_encoding') AS encoding, to_regclass('mnemo.text_encodings') IS NOT NULL AS "hasTable"`,
    );
    // SQL_ASCII keeps the bytes that it is given.
    const isNarrow = encoding !== 'UTF8' && encoding !== 'SQL_ASCII';
    if (!isNarrow && !hasTable) return new Texts([]);
    // The roles of the other hosts must be able to read it.
    if (!hasTable)
      await query(
        'CREATE TABLE text_encodings (name text PRIMARY KEY); GRANT SELECT ON text_encodings TO PUBLIC',
      );
    const noted = (await query<{ name: string }>('SELECT name FROM text_encodings')).map(({ name }) => name);
    if (!isNarrow || noted.includes(encoding)) return new Texts(noted);
    await query('INSERT INTO text_encodings VALUES ($1)', [encoding]);
    return new Texts([...noted, encoding]);
  }

  /** Asks the server about the characters that are new, since only it knows its conversions. It comes before `encode`. */
  async learn(texts: readonly string[], query: Query): Promise<void> {
    if (this.#encodings.length === 0) return;
    const characters = new Set(texts.flatMap((text) => wellFormed(text).match(BEYOND_ASCII) ?? []));
    const unknown = [...characters].filter((character) => !this.#isPlain.has(character));
    if (unknown.length === 0) return;
    const hexOf = (character: string): string => Buffer.from(character).toString('hex');
    const comesBack = this.#encodings
      .map((name) => pg.escapeLiteral(name))
      .map(
        (name) =>
          `convert(convert(decode(hex, 'hex'), 'UTF8', ${name}), ${name}, 'UTF8') = decode(hex, 'hex')`,
      );
    // A conversion that fails raises an error, which only a block can catch. A block answers through a setting.
    const rows = await query<{ hex: string }>(
      `DO $$ DECLARE hex text; plain text[] := '{}'; BEGIN
         FOREACH hex IN ARRAY '{${unknown.map(hexOf).join()}}'::text[] LOOP
           BEGIN IF ${comesBack.join(' AND ')} THEN plain := plain || hex; END IF;
           EXCEPTION WHEN data_exception THEN NULL; END;
         END LOOP;
         PERFORM set_config('mnemo.plain', plain::text, true);
       END $$;
       SELECT unnest(current_setting('mnemo.plain')::text[]) AS hex`,
    );
    const plain = new Set(rows.map(({ hex }) => hex));
    for (const character of unknown) this.#isPlain.set(character, plain.has(hexOf(character)));
  }

  encode(text: string): string {
    return this.#escape(text, (hex) => SUB + translate(hex, DIGITS, LETTERS));
  }

  /** JSON has escapes of its own, which a host of release 0.1 reads as well. */
  encodeJson(json: string): string {
    return this.#escape(json, (hex) => `\\u${hex}`);
  }

  /** Puts the characters back in each text of the rows. */
  decodeRows(rows: readonly Record<string, unknown>[]): void {
    if (this.#encodings.length === 0) return;
    for (const row of rows)
      for (const [column, value] of Object.entries(row))
        if (typeof value === 'string')
          row[column] = value.replace(ESCAPE, (_, letters: string) =>
            String.fromCharCode(parseInt(translate(letters, LETTERS, DIGITS), 16)),
          );
  }

  #escape(text: string, escapeOf: (hex: string) => string): string {
    if (this.#encodings.length === 0) return wellFormed(text);
    return wellFormed(text).replace(SUB_OR_BEYOND_ASCII, (character) =>
      this.#isPlain.get(character) ? character : hexUnitsOf(character).map(escapeOf).join(''),
    );
  }
}
