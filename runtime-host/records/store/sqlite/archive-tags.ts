import { randomInt } from 'node:crypto';
import { movedPath } from '../../../../shared/model/moves.ts';
import type { TrackSettings } from '../../../plant/model/archive-settings.ts';
import { firstState, Track, type TrackState } from '../../archive/track.ts';
import { storable } from '../source.ts';
import type { ArchivePlan } from '../store.ts';
import type { Statements } from './statements.ts';

/** Ids start at random, so that those of several hosts never meet in one database. */
const MOST_ID = 2 ** 44;

export interface StoredTag {
  readonly id: number;
  path: string;
  readonly track: Track;
  /** The latest turn of the tail that its blocks hold. */
  turn: number;
  description: string | null;
}

export function loadTags(file: Statements): StoredTag[] {
  const rows = file.rows<Omit<StoredTag, 'track'> & { settings: string; state: string | null }>(
    'SELECT id, path, turn, description_json AS description, settings_json AS settings, state_json AS state FROM tags',
  );
  return rows.map(({ settings, state, ...row }) => ({
    ...row,
    track: new Track(
      JSON.parse(settings) as TrackSettings,
      state === null ? firstState() : (JSON.parse(state) as TrackState),
    ),
  }));
}

/** What a plan makes of the tags in the file. Nothing changes until `write` and then `apply` are called. */
export class Replanning {
  /** In the order of the plan. */
  readonly planned: StoredTag[] = [];
  /** Those that are no longer archived, or not in the same way. */
  readonly interrupted: StoredTag[];
  readonly #changes = new Map<
    StoredTag,
    Pick<StoredTag, 'path' | 'description'> & { settings: TrackSettings }
  >();

  constructor(stored: readonly StoredTag[], { tags, moves }: ArchivePlan, turn: number) {
    const byPath = new Map(stored.map((tag) => [tag.path, tag]));
    const moved = stored.filter(({ path }) => movedPath(path, moves) !== path);
    for (const { path } of moved) byPath.delete(path);
    for (const tag of moved) {
      const path = movedPath(tag.path, moves);
      const former = byPath.get(path);
      // The past of a tag that once had this path stays, under another.
      if (former) this.#rename(former, `${path}~${former.id}`);
      this.#rename(tag, path);
      byPath.set(path, tag);
    }
    const unchanged = new Set<StoredTag>();
    let id = randomInt(MOST_ID);
    for (const { path, settings, description: given } of tags) {
      const description = given ? JSON.stringify(given) : null;
      const known = byPath.get(path);
      const tag = known ?? { id: id++, path, turn, description, track: new Track(settings, firstState()) };
      if (known && JSON.stringify(settings) === JSON.stringify(known.track.settings)) unchanged.add(tag);
      if (!unchanged.has(tag) || description !== tag.description || path !== tag.path)
        this.#changes.set(tag, { path, description, settings });
      this.planned.push(tag);
    }
    this.interrupted = stored.filter((tag) => !unchanged.has(tag));
  }

  write(file: Statements): void {
    // Two tags may have swapped their paths.
    for (const [tag, { path }] of this.#changes)
      if (path !== tag.path) file.run("UPDATE tags SET path = '~' || id WHERE id = ?", [tag.id]);
    for (const [{ id, turn }, { path, settings, description }] of this.#changes) {
      const { caption = '' } = JSON.parse(description ?? '{}') as { caption?: string };
      file.run(
        `INSERT INTO tags (id, turn, path, settings_json, description_json, words) VALUES (?, ?, ?, ?, ?, ?)
         ON CONFLICT (id) DO UPDATE SET path = excluded.path, settings_json = excluded.settings_json,
           description_json = excluded.description_json, words = excluded.words, sent = 0`,
        [
          id,
          turn,
          path,
          JSON.stringify(settings),
          description,
          storable(`${path}\n${caption}`.toLowerCase()),
        ],
      );
    }
  }

  apply(): void {
    for (const [tag, { path, description, settings }] of this.#changes)
      [tag.path, tag.description, tag.track.settings] = [path, description, settings];
  }

  #rename(tag: StoredTag, path: string): void {
    this.#changes.set(tag, { path, description: tag.description, settings: tag.track.settings });
  }
}
