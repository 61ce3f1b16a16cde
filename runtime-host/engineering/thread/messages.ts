import { DocumentError } from '../../../shared/document/document-error.ts';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import type { ModuleSettings } from '../../../shared/model/project-schema.ts';
import type { PatchPage } from '../../../shared/model/templates/template-patch.ts';
import type { SetAside } from '../../base/files/damaged-files.ts';
import { InputError } from '../../base/input-error.ts';
import type { Reporter } from '../../base/reporter.ts';
import type { Deed } from '../../plant/model/recorder.ts';
import type { ProjectSettings } from '../../plant/scan/prepare-model.ts';
import type { Environment } from '../../project/environment.ts';
import type { ProjectSnapshot } from '../../project/project-snapshot.ts';
import { Outdated } from '../workbench/plan.ts';

/** There is no such screen, library or version. */
export class NoSuchFile extends Error {}

/** A file is not as the client that wants to replace it has said. */
export class PreconditionFailed extends Error {}

export const PROJECT_ERRORS = { InputError, DocumentError, Outdated, NoSuchFile, PreconditionFailed };

export interface ProjectSetup {
  readonly folder: string;
  readonly dataFolder: string;
  readonly environment: Environment;
}

/** A checked model, as the difference from the one that the host was last given. */
export interface ModelHandover {
  readonly definition: ProjectSettings;
  readonly typeNames: readonly string[];
  readonly moves: Moves;
  /** Whether the patch starts from nothing, as it does from a thread that has just started. */
  readonly isWhole: boolean;
  /** How many pages have been sent ahead. */
  readonly pagesAhead: number;
  readonly lastPage: PatchPage | undefined;
}

/** What the project's thread asks of the scan's. */
export interface HostCalls extends Pick<Reporter, 'notice' | 'problem'> {
  failure(stack: string): void;
  /** The functions of a project's modules run in the scan, so it is there that they are loaded. */
  loadCode(folder: string, modules: readonly ModuleSettings[]): Promise<KeyFault[]>;
  takePage(index: number, page: PatchPage): void;
  /** Resolves once the plant runs the model. */
  run(handover: ModelHandover): Promise<void>;
  /** The file of a screen that is new, or has changed. */
  takeScreen(etag: string, bytes: Uint8Array): void;
  show(snapshot: ProjectSnapshot): void;
  record(deed: Deed): Promise<unknown>;
  reportDamage(damage: SetAside): void;
  showModelFault(text: string | undefined): void;
}

export const HOST_EVENTS = ['notice', 'problem', 'failure', 'reportDamage', 'showModelFault'] as const;
