import type { KeyEdit } from '../model/key-edits.ts';
import type { PatchPage } from '../model/templates/template-patch.ts';
import type { ModelSource } from './workbench.ts';

/** Asks for one page of a model. */
export interface PageRequest {
  /** The revision that the client has. It is then sent only what has changed. */
  readonly since?: string;
  /** From the second page on, the revision that the first has named. */
  readonly revision?: string;
  /** From 0. */
  readonly page: number;
}

export interface Paged<Page> {
  readonly revision: string;
  /** The revision that the pages start from. Absent where they start from nothing, as they do if the host has forgotten it. */
  readonly since?: string;
  /** How many there are. With none, nothing has changed. */
  readonly pages: number;
  readonly page?: Page;
}

export interface ModelPage extends Paged<PatchPage> {
  readonly types: readonly string[];
}

export interface SourcePage extends Paged<readonly KeyEdit[]>, Pick<ModelSource, 'builtIn' | 'files'> {}
