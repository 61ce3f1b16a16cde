import { canFollow, type ArchiveBlock } from '../../archive/blocks.ts';
import type { PointEncoder } from '../../archive/codec.ts';
import type { Statements } from './statements.ts';

/** A smaller block is added to, so that a slow tag does not pay for a row with each sample. */
const FULL_SIZE = 1000;
const SERIALS_A_MILLISECOND = 1000;

export interface StoredBlock extends ArchiveBlock {
  readonly tag: number;
  readonly serial: number;
}

export class BlockWriter {
  readonly #file: Statements;
  /** Earlier blocks are left as they are: after a restore, PostgreSQL may have a longer one of the same serial. */
  readonly #firstOwn: number;
  #nextSerial: number;

  constructor(file: Statements) {
    this.#file = file;
    // Serials start from the clock, or a restored file would give out again those that PostgreSQL has had from it since.
    this.#firstOwn = this.#nextSerial = Math.max(this.lastSerial + 1, Date.now() * SERIALS_A_MILLISECOND);
  }

  get lastSerial(): number {
    return (
      this.#file.rows<{ seq: number }>("SELECT seq FROM sqlite_sequence WHERE name = 'blocks'")[0]?.seq ?? 0
    );
  }

  /** The only one of a series that may still grow. */
  latest(tag: number, series: string): StoredBlock | undefined {
    return this.#file.rows<StoredBlock>(
      'SELECT tag, serial, first, last, count, data FROM blocks WHERE tag = ? AND series = ? ORDER BY first DESC, last DESC, count DESC LIMIT 1',
      [tag, series],
    )[0];
  }

  add(tag: number, series: string, { first, last, count, bytes }: PointEncoder): void {
    const latest = bytes.length < FULL_SIZE ? this.latest(tag, series) : undefined;
    if (
      latest &&
      latest.serial >= this.#firstOwn &&
      latest.data.length < FULL_SIZE &&
      canFollow(latest, first)
    )
      this.#file.run('UPDATE blocks SET last = ?, count = count + ?, data = ?, sent = 0 WHERE serial = ?', [
        last,
        count,
        Buffer.concat([latest.data, bytes]),
        latest.serial,
      ]);
    else
      this.#file.run(
        'INSERT INTO blocks (serial, tag, series, first, last, count, data) VALUES (?, ?, ?, ?, ?, ?, ?)',
        [this.#nextSerial++, tag, series, first, last, count, bytes],
      );
  }
}
