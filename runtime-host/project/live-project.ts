import { EventEmitter } from 'node:events';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { severityRanges } from '../../shared/alarms/severities.ts';
import type { Moves } from '../../shared/model/moves.ts';
import { formatProblem } from '../../shared/model/problem.ts';
import type { ProjectSummary } from '../../shared/protocol/messages.ts';
import { InputError } from '../base/input-error.ts';
import type { Journal } from '../records/journal/journal.ts';
import { Turns } from '../base/turns.ts';
import type { Reporter } from '../base/reporter.ts';
import { digestOf } from '../base/files/digest.ts';
import { describeEdit } from './differences.ts';
import type { LoadedModel } from './load-model.ts';
import type { Project } from './project.ts';
import { RecentRenames } from './recent-renames.ts';
import { watchFolder } from './watch-folder.ts';
import { summaryOf } from './screens/screen.ts';
import { plainCause } from '../base/files/system-errors.ts';
import type { DamageLog } from '../records/journal/damage-log.ts';
import type { LastGoodModel } from './last-good.ts';

/** A file that is cut short may still parse, with an address or a limit half there. Its writer gets this long to finish. */
const WRITING_TIME = 3000;
const LOOK_PERIOD = 100;

/** Who makes an edit. `deed` says what it is, where the files that change do not. */
export interface EditAuthor {
  readonly user: string;
  readonly deed?: string;
}

/** Keeps a project in step with its files while the host runs, and reports what each edit broke or mended. */
export class LiveProject extends EventEmitter<{ model: [LoadedModel, Moves]; change: [] }> {
  readonly project: Project;
  readonly renames = new RecentRenames();
  /** Where edits are recorded, once there is one. */
  journal: Journal | undefined;
  #loaded: LoadedModel;
  readonly #reporter: Reporter;
  readonly #damage: DamageLog;
  readonly #lastGood: LastGoodModel;
  #reported = new Set<string>();
  readonly #turns = new Turns();
  #stopWatching: (() => Promise<void>) | undefined;

  /** `project` has been read once. Throws `InputError` when its model cannot run. */
  constructor(project: Project, reporter: Reporter, damage: DamageLog, lastGood: LastGoodModel) {
    super();
    if (!project.loaded) throw new InputError(project.problems);
    this.project = project;
    this.#loaded = project.loaded;
    this.#reporter = reporter;
    this.#damage = damage;
    this.#lastGood = lastGood;
    damage.on('change', () => this.emit('change'));
  }

  get loaded(): LoadedModel {
    return this.#loaded;
  }

  summary(withProblems: boolean): ProjectSummary {
    const { name, home, severities, access, reports = {} } = this.#loaded.definition;
    const screens = this.project.shelf.screens.map(summaryOf);
    const revisions = { model: this.#loaded.revision, symbols: digestOf(this.project.symbols.stamp ?? '') };
    return {
      id: digestOf(this.project.folder.path),
      revisions,
      name,
      home: home ?? (screens.find(({ inMenu }) => inMenu) ?? screens[0])?.name ?? null,
      severities: severityRanges(severities),
      hasAlarms: this.#loaded.model.alarms.length > 0,
      hasArchive: this.#loaded.model.hasArchive,
      reports: Object.entries(reports).map(([key, { title = key, period }]) => ({
        name: key,
        title,
        period,
      })),
      idle: access.idle,
      screens,
      faceplates: this.project.shelf.faceplates.map(summaryOf),
      renames: this.renames.without(
        (screen) => this.project.shelf.get(screen) !== undefined,
        (path) => this.#loaded.model.tags.has(path),
      ),
      problems: withProblems ? this.project.problems : [],
      damage: this.#damage.all,
    };
  }

  async watch(dataFolder: string): Promise<void> {
    const fail = (error: unknown): void => {
      this.#reporter.failure(error);
    };
    this.#stopWatching = await watchFolder(
      this.project.folder.path,
      dataFolder,
      () => void this.reload().catch(fail),
      fail,
    );
    await this.#keepCopy();
    await this.reload();
  }

  async stop(): Promise<void> {
    await this.#stopWatching?.();
    await this.#turns.finish();
  }

  reload(): Promise<void> {
    return this.edit(undefined, async () => {
      for (
        let waited = 0;
        waited < WRITING_TIME && (await this.project.looksCutShort());
        waited += LOOK_PERIOD
      )
        await setTimeout(LOOK_PERIOD);
    });
  }

  /** Changes files with no reload or other edit in between, then takes the changes in. */
  edit<Result>(
    editor: EditAuthor | undefined,
    change: () => Promise<Result>,
    moves: Moves = new Map(),
  ): Promise<Result> {
    return this.#turns.take('', async () => {
      const before = this.summary(false);
      const result = await change();
      await this.#takeIn(moves);
      const event = describeEdit(before, this.summary(false));
      if (event !== '' || editor?.deed !== undefined) {
        const comment = editor ? editor.deed : 'Edited in the files';
        await this.journal?.record({
          kind: 'edit',
          event: event || 'Files changed',
          user: editor?.user,
          comment,
        });
      }
      return result;
    });
  }

  async #takeIn(moves: Moves): Promise<void> {
    await this.project.refresh();
    const { loaded } = this.project;
    if (loaded && loaded !== this.#loaded) {
      this.#loaded = loaded;
      this.renames.add('tags', moves);
      this.emit('model', loaded, moves);
      await this.#keepCopy();
      this.#reporter.notice('The edited model is running.');
    }
    this.#report();
    this.emit('change');
  }

  async #keepCopy(): Promise<void> {
    this.project.runningFiles = this.#loaded.files;
    await this.#lastGood
      .keep(this.#loaded)
      .catch((error: unknown) =>
        this.#reporter.notice(`No copy of the running model can be kept: ${plainCause(error)}.`),
      );
  }

  #report(): void {
    const { problems } = this.project;
    const fresh = problems.filter((problem) => !this.#reported.has(formatProblem(problem)));
    for (const problem of fresh) this.#reporter.problem(problem);
    const [first] = this.project.modelProblems.filter(({ severity }) => severity === 'error');
    this.#damage.set(
      'model',
      first && `${basename(first.file)} has errors. The last good model keeps running.`,
    );
    if (problems.length === 0 && this.#reported.size > 0)
      this.#reporter.notice('The project has no problems now.');
    this.#reported = new Set(problems.map(formatProblem));
  }
}
