import { hasErrors } from '../../../shared/model/problem.ts';
import {
  type EditRequest,
  type ModelSource,
  type RenamePreview,
  type Some,
  someOf,
  type Subject,
  type TagListOptions,
  type TagListPreview,
  type Use,
  type Verdict,
} from '../../../shared/protocol/workbench.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';
import { InputError } from '../../base/input-error.ts';
import type { Environment } from '../../project/environment.ts';
import type { LoadedModel } from '../../project/load-model.ts';
import type { Project } from '../../project/project.ts';
import { exportTagList, type ListFormat } from '../tag-lists/export-list.ts';
import { planImport } from '../tag-lists/import-list.ts';
import { DryRun } from './dry-run.ts';
import { ModelFiles } from './model-files.ts';
import { Outdated, type Plan } from './plan.ts';
import { planRename } from './references/plan-rename.ts';
import { Survey } from './references/survey.ts';
import { findUses } from './references/uses.ts';

export interface Planned<Report> {
  readonly report: Report;
  /** Absent when the report says why it cannot be done. */
  readonly plan?: Plan;
}

/** Answers questions about a project's files, and works out changes to them. It writes nothing. Throws `InputError`. */
export class Workbench {
  readonly #dryRun: DryRun;

  /** `live` is the project that a host runs. What it has read is not read again. */
  constructor(folder: ProjectFolder, environment: Environment, live?: Project) {
    this.#dryRun = new DryRun(folder, environment, live);
  }

  async source(): Promise<ModelSource> {
    const { present } = this.#dryRun;
    const files = await this.#refresh();
    if (!present.modelIsReadable) throw new InputError(present.modelProblems);
    return files.source;
  }

  /** A model that is broken already may be mended a step at a time. One that runs is never broken. */
  async edit({ revision, edits }: EditRequest): Promise<Planned<Verdict>> {
    const { present, planned } = this.#dryRun;
    const files = await this.#refresh();
    if (files.revision !== revision) throw new Outdated('the model');
    const plan = { files: files.changesFor(edits) };
    const report = await this.#dryRun.judge(plan);
    const isAcceptable = !hasErrors(report.problems) || (present.modelIsBroken && planned.modelIsReadable);
    return { report, plan: isAcceptable ? plan : undefined };
  }

  async uses(subject: Subject): Promise<Some<Use>> {
    return someOf(findUses(await this.#survey(), subject));
  }

  async rename(subject: Subject, to: string): Promise<Planned<RenamePreview>> {
    return planRename(await this.#survey(), subject, to, this.#dryRun);
  }

  async importTags(
    name: string,
    bytes: Uint8Array,
    options: TagListOptions,
  ): Promise<Planned<TagListPreview>> {
    const files = await this.#refresh();
    return planImport({ name, bytes, options }, { files, loaded: this.#loaded(), dryRun: this.#dryRun });
  }

  async exportTags(format: ListFormat): Promise<Uint8Array> {
    await this.#refresh();
    return exportTagList(this.#loaded(), format);
  }

  async #refresh(): Promise<ModelFiles> {
    const { present } = this.#dryRun;
    await present.refresh();
    return ModelFiles.read(present.folder, present.cache);
  }

  #loaded(): LoadedModel {
    const { loaded, modelIsBroken, modelProblems } = this.#dryRun.present;
    if (!loaded || modelIsBroken) throw new InputError(modelProblems);
    return loaded;
  }

  async #survey(): Promise<Survey> {
    const files = await this.#refresh();
    return Survey.of(this.#dryRun.present, this.#loaded(), files);
  }
}
