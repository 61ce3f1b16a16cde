import { EventEmitter } from 'node:events';
import type { ExtraFunctions } from '../../../shared/grammar/functions.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { applyPatch, type PatchPage } from '../../../shared/model/templates/template-patch.ts';
import type { ProjectSummary } from '../../../shared/protocol/messages.ts';
import { ProjectFolder } from '../../base/files/project-folder.ts';
import { InputError } from '../../base/input-error.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Reporter } from '../../base/reporter.ts';
import { runInSlices } from '../../base/slices.ts';
import { type Remote, startThread, type Thread } from '../../base/threads.ts';
import { loadExternals } from '../../plant/link/externals.ts';
import type { Deed } from '../../plant/model/recorder.ts';
import type { CheckedModel } from '../../plant/scan/prepare-model.ts';
import type { ProjectSnapshot } from '../../project/project-snapshot.ts';
import type { DamageLog } from '../../records/journal/damage-log.ts';
import { type HostCalls, type ModelHandover, PROJECT_ERRORS, type ProjectSetup } from './messages.ts';
import type { TaggedFile } from './screen-calls.ts';
import type { ProjectCalls } from './worker.ts';

const RESTART_DELAY = 1000;
const LONGEST_RESTART_DELAY = 60_000;

/** What a running host does with its project's news. */
export interface ProjectListener {
  /** Resolves once the plant runs the edited model. */
  run(model: CheckedModel, moves: Moves): Promise<void>;
  record(deed: Deed): Promise<unknown>;
}

/**
 * The host's project. Its files are read, checked, mended and edited in a thread of its own, so that none of that
 * holds up the scan. This end keeps what viewers ask for, and so can serve them while that thread is busy or gone.
 */
export class ProjectThread extends EventEmitter<{ change: [] }> {
  readonly folder: ProjectFolder;
  readonly #setup: ProjectSetup;
  readonly #reporter: Reporter;
  readonly #damage: DamageLog;
  #thread: Thread<ProjectCalls> | undefined;
  /** Resolves once the present thread has opened the project. */
  #opened: Promise<Remote<ProjectCalls>> | undefined;
  #listener: ProjectListener | undefined;
  #model: CheckedModel | undefined;
  #snapshot: ProjectSnapshot | undefined;
  #externals: ExtraFunctions = new Map();
  readonly #pages: PatchPage[] = [];
  /** The screens' files, by their etags. */
  readonly #files = new Map<string, Uint8Array>();
  #applying: Promise<unknown> = Promise.resolve();
  #restartDelay = RESTART_DELAY;

  constructor(
    folder: ProjectFolder,
    setup: Omit<ProjectSetup, 'folder'>,
    reporter: Reporter,
    damage: DamageLog,
  ) {
    super();
    this.folder = folder;
    this.#setup = {
      folder: folder.path,
      dataFolder: setup.dataFolder,
      environment: { ...setup.environment },
    };
    this.#reporter = reporter;
    this.#damage = damage;
    damage.on('change', () => this.emit('change'));
  }

  /** The last model that could run. */
  get model(): CheckedModel {
    return required(this.#model);
  }

  get screenNames(): readonly string[] {
    return required(this.#snapshot).screenNames;
  }

  summary(withProblems: boolean): ProjectSummary {
    const { summary } = required(this.#snapshot);
    return { ...summary, problems: withProblems ? summary.problems : [], damage: this.#damage.all };
  }

  /** `file` is the last version that could be opened. */
  screen(name: string): { file?: TaggedFile; fault?: Problem } {
    const { etag = '', fault } = required(this.#snapshot).screens.find((each) => each.name === name) ?? {};
    const bytes = this.#files.get(etag);
    return { file: bytes && { bytes, etag }, fault };
  }

  /** Has the thread do something. Its errors keep their classes. */
  async ask<Answer>(question: (calls: Remote<ProjectCalls>) => Promise<Answer>): Promise<Answer> {
    if (!this.#opened)
      throw new Refusal('device-lost', 'the project is being read again; try again in a moment');
    return question(await this.#opened);
  }

  /** Reads the project. Rejects with `InputError` when neither its model nor the last good one can run. */
  async open(): Promise<void> {
    const thread: Thread<ProjectCalls> = startThread('project', {
      setup: this.#setup,
      calls: this.#calls(),
      errors: PROJECT_ERRORS,
      onEnd: (crash) => this.#ended(thread, crash),
    });
    this.#thread = thread;
    await (this.#opened = thread.remote.open().then(() => thread.remote));
  }

  /** From now on, edits of the files are taken in. */
  async watch(listener: ProjectListener): Promise<void> {
    this.#listener = listener;
    await this.ask((calls) => calls.watch());
  }

  /** An edit that is under way is finished first. */
  async stop(): Promise<void> {
    const thread = this.#thread;
    const isWatching = this.#listener !== undefined;
    this.#thread = undefined;
    if (isWatching) await thread?.remote.stop().catch(() => undefined);
    this.#listener = undefined;
    await thread?.worker.terminate();
  }

  /** The plant and its viewers need nothing of the thread, so one that has run out of memory is just started again. */
  #ended(thread: Thread<ProjectCalls>, crash: Error | undefined): Error {
    if (this.#thread !== thread) return new InputError('the host is stopping');
    const error = crash ?? new Error("The project's thread has ended.");
    this.#thread = this.#opened = undefined;
    if (this.#listener) this.#restartAfter(error);
    return error;
  }

  #restartAfter(error: unknown): void {
    this.#reporter.failure(error);
    setTimeout(() => void this.#restart(), this.#restartDelay).unref();
    this.#restartDelay = Math.min(LONGEST_RESTART_DELAY, 2 * this.#restartDelay);
  }

  async #restart(): Promise<void> {
    const listener = this.#listener;
    if (!listener) return;
    try {
      await this.open();
      await this.watch(listener);
      this.#restartDelay = RESTART_DELAY;
    } catch (error) {
      const thread = this.#thread;
      // A thread that has ended has been seen to already.
      if (!thread) return;
      this.#thread = this.#opened = undefined;
      await thread.worker.terminate();
      this.#restartAfter(error);
    }
  }

  async #run({ definition, typeNames, moves, isWhole, pagesAhead, lastPage }: ModelHandover): Promise<void> {
    const pages = [...this.#pages.splice(0).slice(0, pagesAhead), ...(lastPage ? [lastPage] : [])];
    const root = await runInSlices(applyPatch(isWhole ? undefined : this.model.root, pages));
    const model = { definition, typeNames, root, externals: this.#externals };
    await this.#listener?.run(model, moves);
    this.#model = model;
  }

  #calls(): HostCalls {
    return {
      notice: (text) => this.#reporter.notice(text),
      problem: (problem) => this.#reporter.problem(problem),
      failure: (stack) => this.#reporter.failure(Object.assign(new Error(stack.split('\n')[0]), { stack })),
      loadCode: async (folder, modules) => {
        const { functions, faults } = await loadExternals(ProjectFolder.openAsItIs(folder), modules, true);
        this.#externals = functions;
        return faults;
      },
      takePage: (index, page) => void (this.#pages[index] = page),
      // A thread that is started again may send a model while the last one of the thread before is being applied.
      run: (handover) => {
        const run = this.#applying.then(() => this.#run(handover));
        this.#applying = run.catch(() => undefined);
        return run;
      },
      takeScreen: (etag, bytes) => void this.#files.set(etag, bytes),
      show: (snapshot) => {
        const etags = new Set(snapshot.screens.map(({ etag }) => etag));
        for (const etag of this.#files.keys()) if (!etags.has(etag)) this.#files.delete(etag);
        this.#snapshot = snapshot;
        this.emit('change');
      },
      record: async (deed) => this.#listener?.record(deed),
      reportDamage: this.#damage.report,
      showModelFault: (text) => this.#damage.set('model', text),
    };
  }
}

function required<Part>(part: Part | undefined): Part {
  if (part === undefined) throw new Error('The project has not been opened.');
  return part;
}
