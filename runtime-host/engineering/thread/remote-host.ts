import type { KeyFault } from '../../../shared/model/key-path.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import type { ModuleSettings, ProjectDefinition } from '../../../shared/model/project-schema.ts';
import { diffTemplates } from '../../../shared/model/templates/template-patch.ts';
import type { TagTemplate } from '../../../shared/model/templates/template.ts';
import type { SetAside } from '../../base/files/damaged-files.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';
import type { Remote } from '../../base/threads.ts';
import type { Deed } from '../../plant/model/recorder.ts';
import type { ProjectSettings } from '../../plant/scan/prepare-model.ts';
import type { LiveProject, ProjectHost } from '../../project/live-project.ts';
import type { LoadedModel } from '../../project/load-model.ts';
import type { HostCalls } from './messages.ts';

/** The project's thread's view of the host. It remembers what the host has, and sends only what differs. */
export class RemoteHost implements ProjectHost {
  readonly #host: Remote<HostCalls>;
  #root: TagTemplate | undefined;
  #etags = new Set<string>();

  constructor(host: Remote<HostCalls>) {
    this.#host = host;
  }

  async run({ definition, root, typeNames }: LoadedModel, moves: Moves): Promise<void> {
    const pages = diffTemplates(this.#root, root);
    const lastPage = pages.pop();
    // The host gets its turn between pages, since each is sent only when the one before has been taken in.
    for (const [index, page] of pages.entries()) await this.#host.takePage(index, page);
    await this.#host.run({
      definition: settingsOf(definition),
      typeNames,
      moves,
      isWhole: this.#root === undefined,
      pagesAhead: pages.length,
      lastPage,
    });
    this.#root = root;
  }

  async show({ project: { shelf }, snapshot }: LiveProject): Promise<void> {
    const screens = [...shelf.screens, ...shelf.faceplates];
    for (const { etag, bytes } of screens)
      if (!this.#etags.has(etag)) await this.#host.takeScreen(etag, bytes);
    this.#etags = new Set(screens.map(({ etag }) => etag));
    await this.#host.show(snapshot);
  }

  readonly loadCode = ({ path }: ProjectFolder, modules: readonly ModuleSettings[]): Promise<KeyFault[]> =>
    this.#host.loadCode(path, modules);

  readonly onDamage = (damage: SetAside): void => void this.#host.reportDamage(damage);

  record(deed: Deed): Promise<unknown> {
    return this.#host.record(deed);
  }

  showModelFault(text: string | undefined): void {
    void this.#host.showModelFault(text);
  }

  notice(text: string): void {
    void this.#host.notice(text);
  }

  problem(problem: Problem): void {
    void this.#host.problem(problem);
  }

  failure(error: unknown): void {
    void this.#host.failure((error instanceof Error ? error.stack : undefined) ?? String(error));
  }
}

function settingsOf(definition: ProjectDefinition): ProjectSettings {
  const settings: ProjectSettings & Partial<ProjectDefinition> = { ...definition };
  delete settings.tags;
  delete settings.types;
  delete settings.enums;
  return settings;
}
