import { DocumentError } from '../../../shared/document/document-error.ts';
import type { KeyEdit } from '../../../shared/model/key-edits.ts';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { diffTemplates, type PatchPage } from '../../../shared/model/templates/template-patch.ts';
import type { TagTemplate } from '../../../shared/model/templates/template.ts';
import type { ModelPage, PageRequest, SourcePage } from '../../../shared/protocol/model-pages.ts';
import type {
  EditRequest,
  ModelSource,
  RenamePreview,
  Some,
  Subject,
  TagListOptions,
  TagListPreview,
  Use,
  Verdict,
} from '../../../shared/protocol/workbench.ts';
import { ProjectFolder } from '../../base/files/project-folder.ts';
import { InputError } from '../../base/input-error.ts';
import { handedOver } from '../../base/threads.ts';
import { Turns } from '../../base/turns.ts';
import type { Environment } from '../../project/environment.ts';
import type { LiveProject } from '../../project/live-project.ts';
import type { ListFormat } from '../tag-lists/export-list.ts';
import { Changes } from '../workbench/changes.ts';
import type { Committer } from '../workbench/committer.ts';
import { Outdated, type Plan, tokenOf } from '../workbench/plan.ts';
import { Workbench } from '../workbench/workbench.ts';
import { describedTree } from './described-tree.ts';
import { PagedVersions } from './paged-versions.ts';
import { diffDefinitions } from './source-pages.ts';

/** A workbench holds further readings of the project, which a plant that nobody is editing should not pay for. */
const IDLE_TIME = 120_000;
const MOST_KEYS_NAMED = 10;

interface DescribedModel {
  readonly root: TagTemplate;
  readonly types: readonly string[];
}

export interface ListUpload {
  readonly name: string;
  /** In base64. */
  readonly file: string;
  readonly options: TagListOptions;
}

/** What users do with a running project's model. Each change can be previewed, and is made only on the files that the preview was of. */
export class ModelCalls {
  readonly #live: LiveProject;
  readonly #changes: Changes;
  readonly #environment: Environment;
  readonly #notice: (text: string) => void;
  readonly #turns = new Turns();
  readonly #models = new PagedVersions<DescribedModel, PatchPage>((before, after) =>
    diffTemplates(before?.root, after.root),
  );
  readonly #sources = new PagedVersions<ModelSource, KeyEdit[]>((before, after) =>
    diffDefinitions(before?.definition, after.definition),
  );
  #workbench: Workbench | undefined;
  #idle: NodeJS.Timeout | undefined;

  constructor(
    live: LiveProject,
    committer: Committer,
    environment: Environment,
    notice: (text: string) => void,
  ) {
    this.#live = live;
    this.#changes = new Changes(live, committer);
    this.#environment = environment;
    this.#notice = notice;
  }

  /** As JSON, which the scan's thread can send on without looking into it. */
  async modelSource(): Promise<Uint8Array> {
    return handedOver(Buffer.from(JSON.stringify(await this.#ask((workbench) => workbench.source()))));
  }

  /** The running model's names and descriptions. */
  modelPage(request: PageRequest): ModelPage {
    const { model, revision, typeNames } = this.#live.loaded;
    const make = (): DescribedModel => ({ root: describedTree(model), types: typeNames });
    const { version, ...paged } = this.#models.page(
      request,
      request.revision ?? this.#models.offer(revision, make, request.since),
    );
    return { ...paged, types: version.types };
  }

  /** The model's files as they are written. */
  async sourcePage(request: PageRequest): Promise<SourcePage> {
    let { revision } = request;
    if (revision === undefined) {
      const source = await this.#ask((workbench) => workbench.source());
      revision = this.#sources.offer(source.revision, () => source, request.since);
    }
    const { version, ...paged } = this.#sources.page(request, revision);
    return { ...paged, builtIn: version.builtIn, files: version.files };
  }

  async checkEdits(edit: EditRequest): Promise<Verdict> {
    return (await this.#ask((workbench) => workbench.edit(edit))).report;
  }

  /** The verdict has no `change` if the edits were refused. */
  async applyEdits(user: string, edit: EditRequest): Promise<Verdict> {
    const { report, plan } = await this.#ask((workbench) => workbench.edit(edit));
    return plan
      ? { ...report, change: await this.#make(user, plan, `edited the model at ${keysOf(edit.edits)}`) }
      : report;
  }

  uses(subject: Subject): Promise<Some<Use>> {
    return this.#ask((workbench) => workbench.uses(subject));
  }

  /** Without the `token` of a preview, it only gives that preview. */
  async rename(user: string, subject: Subject, to: string, token?: string): Promise<RenamePreview> {
    const { report, plan } = await this.#ask((workbench) => workbench.rename(subject, to));
    if (token === undefined) return report;
    const deed = `renamed the ${subject.kind} ${subject.name} to ${to}`;
    return { ...report, change: await this.#make(user, confirmed(plan, token), deed) };
  }

  /** Without the `token` of a preview, it only gives that preview. */
  async importTags(
    user: string,
    { name, file, options }: ListUpload,
    token?: string,
  ): Promise<TagListPreview> {
    const bytes = Buffer.from(file, 'base64');
    const { report, plan } = await this.#ask((workbench) => workbench.importTags(name, bytes, options));
    if (token === undefined) return report;
    return {
      ...report,
      change: await this.#make(user, confirmed(plan, token), `imported the tag list ${name}`),
    };
  }

  async exportTags(format: ListFormat): Promise<Uint8Array> {
    return handedOver(await this.#ask((workbench) => workbench.exportTags(format)));
  }

  /** Resolves to the change that undoes the undoing. */
  async undo(user: string, id: string): Promise<string> {
    const change = await this.#changes.undo(user, id);
    this.#notice(`${user} undid a change of the project.`);
    return change;
  }

  /** Where a key of the running model is written. */
  place(fault: KeyFault): Problem {
    return this.#live.loaded.source.place(fault);
  }

  async #make(user: string, plan: Plan, deed: string): Promise<string> {
    const change = await this.#changes.make({ user, deed }, plan);
    this.#notice(`${user} ${deed}.`);
    return change;
  }

  /** The workbench answers one question at a time. */
  #ask<Answer>(question: (workbench: Workbench) => Promise<Answer>): Promise<Answer> {
    return this.#turns.take('', async () => {
      const { project } = this.#live;
      clearTimeout(this.#idle);
      try {
        this.#workbench ??= new Workbench(
          await ProjectFolder.open(project.folder.path),
          this.#environment,
          project,
        );
        return await question(this.#workbench);
      } catch (error) {
        throw error instanceof DocumentError ? new InputError(error.message) : error;
      } finally {
        this.#idle = setTimeout(() => (this.#workbench = undefined), IDLE_TIME).unref();
      }
    });
  }
}

function confirmed(plan: Plan | undefined, token: string): Plan {
  if (plan && tokenOf(plan) === token) return plan;
  throw new Outdated();
}

/** The first few keys that were edited. Their values may be secrets. */
function keysOf(edits: readonly KeyEdit[]): string {
  const keys = edits.slice(0, MOST_KEYS_NAMED).map(({ at }) => at.join('.'));
  return keys.join(', ') + (edits.length > keys.length ? ` and ${edits.length - keys.length} more` : '');
}
