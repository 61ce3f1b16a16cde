import { randomUUID } from 'node:crypto';
import { InputError } from '../../base/input-error.ts';
import type { EditAuthor, LiveProject } from '../../project/live-project.ts';
import type { Committer } from './committer.ts';
import type { Plan } from './plan.ts';
import { WayBack } from './way-back.ts';

const MOST_KEPT = 30;

/** Makes planned changes in a running project, and keeps the latest so that they can be undone. */
export class Changes {
  readonly #live: LiveProject;
  readonly #committer: Committer;
  readonly #made = new Map<string, WayBack>();

  constructor(live: LiveProject, committer: Committer) {
    this.#live = live;
    this.#committer = committer;
  }

  /** Resolves to the change's id once the host runs it. Rejects with `Outdated`. */
  async make(editor: EditAuthor, plan: Plan): Promise<string> {
    await this.#live.edit(editor, () => this.#committer.commit(plan), plan.moves);
    const id = randomUUID();
    this.#made.set(id, new WayBack(plan));
    for (const old of [...this.#made.keys()].slice(0, -MOST_KEPT)) this.#made.delete(old);
    return id;
  }

  /** Undoing is a change too, and undoing that one makes the first again. */
  async undo(user: string, id: string): Promise<string> {
    const wayBack = this.#made.get(id);
    if (!wayBack) throw new InputError('the host no longer remembers that change, so it cannot be undone');
    const plan = await wayBack.plan(this.#live.project.folder);
    const undone = await this.make({ user, deed: 'undid a change' }, plan);
    this.#made.delete(id);
    return undone;
  }
}
