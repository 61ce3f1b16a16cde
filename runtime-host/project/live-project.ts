import { EventEmitter } from 'node:events';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { severityRanges } from '../../shared/alarms/severities.ts';
import type { Moves } from '../../shared/model/moves.ts';
import { formatProblem } from '../../shared/model/problem.ts';
import { digestOf } from '../base/files/digest.ts';
import { plainCause } from '../base/files/system-errors.ts';
import { InputError } from '../base/input-error.ts';
import type { Reporter } from '../base/reporter.ts';
import { Turns } from '../base/turns.ts';
import type { Deed } from '../plant/model/recorder.ts';
import { describeEdit } from './differences.ts';
import type { LastGoodModel } from './last-good.ts';
import type { LoadedModel } from './load-model.ts';
import type { ProjectSnapshot } from './project-snapshot.ts';
import type { Project } from './project.ts';
import { RecentRenames } from './recent-renames.ts';
import { summaryOf } from './screens/screen.ts';
import { watchFolder } from './watch-folder.ts';

/** A file that is cut short may still parse, with an address or a limit half there. Its writer gets this long to finish. */
const WRITING_TIME = 3000;
const LOOK_PERIOD = 100;

/** Who makes an edit. `deed` says what it is, where the files that change do not. */
export interface EditAuthor {
  readonly user: string;
  readonly deed?: string;
}

/** What a live project asks of the host that runs it. */
export interface ProjectHost extends Pick<Reporter, 'notice' | 'problem' | 'failure'> {
  /** Resolves once the plant runs the model. */
  run(loaded: LoadedModel, moves: Moves): Promise<void>;
  /** Resolves once viewers are given the project as it now stands. */
  show(live: LiveProject): Promise<void>;
  record(deed: Deed): Promise<unknown>;
  /** Says that the model's files are broken, or with `undefined` that they are mended. */
  showModelFault(text: string | undefined): void;
}

/** Keeps a project in step with its files while the host runs, and reports what each edit broke or mended. */
export class LiveProject extends EventEmitter<{ change: [] }> {
  readonly project: Project;
  readonly renames = new RecentRenames();
  /** What the first reading after the start finds is no edit. */ #isRecording = false;
  #loaded: LoadedModel;
  readonly #host: ProjectHost;
  readonly #lastGood: LastGoodModel;
  #reported = new Set<string>();
  readonly #turns = new Turns();
  #stopWatching: (() => Promise<void>) | undefined;

  /** `project` has been read once. Throws `InputError` when its model cannot run. */
  constructor(project: Project, host: ProjectHost, lastGood: LastGoodModel) {
    super();
    if (!project.loaded) throw new InputError(project.problems);
    this.project = project;
    this.#loaded = project.loaded;
    this.#host = host;
    this.#lastGood = lastGood;
  }

  get loaded(): LoadedModel {
    return this.#loaded;
  }

  get snapshot(): ProjectSnapshot {
    const { shelf } = this.project;
    const own = shelf.names.map((name) => ({
      name,
      etag: shelf.get(name)?.screen?.etag,
      fault: shelf.get(name)?.fault,
    }));
    const builtIn = shelf.faceplates.map(({ name, etag }) => ({ name, etag }));
    return { summary: this.summary, screens: [...own, ...builtIn], screenNames: shelf.names };
  }

  get summary(): ProjectSnapshot['summary'] {
    const { name, home, severities, palette = {}, access, reports = {} } = this.#loaded.definition;
    const screens = this.project.shelf.screens.map(summaryOf);
    const revisions = { model: this.#loaded.revision, symbols: digestOf(this.project.symbols.stamp ?? '') };
    return {
      id: digestOf(this.project.folder.path),
      revisions,
      name,
      home: home ?? (screens.find(({ inMenu }) => inMenu) ?? screens[0])?.name ?? null,
      severities: severityRanges(severities),
      palette,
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
        (path) => this.#loaded.model.has(path),
      ),
      problems: this.project.problems,
    };
  }

  async watch(dataFolder: string): Promise<void> {
    const fail = (error: unknown): void => {
      this.#host.failure(error);
    };
    this.#stopWatching = await watchFolder(
      this.project.folder.path,
      dataFolder,
      () => void this.reload().catch(fail),
      fail,
    );
    await this.#keepCopy();
    await this.reload();
    this.#isRecording = true;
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
      const before = this.summary;
      const result = await change();
      await this.#takeIn(moves);
      const event = describeEdit(before, this.summary);
      if (this.#isRecording && (event !== '' || editor?.deed !== undefined)) {
        const comment = editor ? editor.deed : 'Edited in the files';
        await this.#host.record({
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
    const { project } = this;
    await project.refreshModel();
    const { loaded } = project;
    const isEdited = loaded !== undefined && loaded !== this.#loaded;
    // The plant need not wait for the screens to be checked against the new model.
    const running = isEdited ? this.#host.run(loaded, moves) : undefined;
    await Promise.all([running, project.refreshScreens()]);
    if (isEdited) {
      this.#loaded = loaded;
      this.renames.add('tags', moves);
      await this.#keepCopy();
      this.#host.notice('The edited model is running.');
    }
    this.#report();
    this.emit('change');
    await this.#host.show(this);
  }

  async #keepCopy(): Promise<void> {
    this.project.runningFiles = this.#loaded.files;
    await this.#lastGood
      .keep(this.#loaded)
      .catch((error: unknown) =>
        this.#host.notice(`No copy of the running model can be kept: ${plainCause(error)}.`),
      );
  }

  #report(): void {
    const { problems } = this.project;
    const fresh = problems.filter((problem) => !this.#reported.has(formatProblem(problem)));
    for (const problem of fresh) this.#host.problem(problem);
    const [first] = this.project.modelProblems.filter(({ severity }) => severity === 'error');
    this.#host.showModelFault(
      first && `${basename(first.file)} has errors. The last good model keeps running.`,
    );
    if (problems.length === 0 && this.#reported.size > 0)
      this.#host.notice('The project has no problems now.');
    this.#reported = new Set(problems.map(formatProblem));
  }
}
