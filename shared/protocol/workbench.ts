import type { KeyEdit } from '../model/key-edits.ts';
import type { KeyPath } from '../model/key-path.ts';
import type { Problem } from '../model/problem.ts';
import type { IncludedDefinition } from '../model/project-schema.ts';
import type { ColumnName } from '../tag-lists/columns.ts';

/** A project's model files as one, with each value as it is written: a duration as text, `${PORT}` unread. */
export type WrittenDefinition = Omit<IncludedDefinition, 'version'> & Readonly<Record<string, unknown>>;

export interface ModelSource {
  /** Changes whenever one of the files does. */
  readonly revision: string;
  readonly definition: WrittenDefinition;
  /** The names that come from built-in libraries, and so cannot be edited. */
  readonly builtIn: Readonly<Record<'types' | 'enums', readonly string[]>>;
  /** The project's own model files. */
  readonly files: readonly string[];
}

export interface EditRequest {
  /** Of the source that the edits were made on. */
  readonly revision: string;
  readonly edits: readonly KeyEdit[];
}

/** What a change would do to the project, or has done. */
export interface Verdict {
  /** What is wrong with the model then. */
  readonly problems: readonly Problem[];
  /** The problems that it causes in screens and scenarios. */
  readonly effects: readonly Problem[];
  /** Present once it has been made. It names the change, for undoing it. */
  readonly change?: string;
}

export const SUBJECT_KINDS = ['tag', 'type', 'enum', 'connection', 'screen', 'symbol', 'colour'] as const;

/** A tag is named by its path, a type's member by `@types.TYPE.MEMBER`, and a symbol by `LIBRARY#ID`. */
export interface Subject {
  readonly kind: (typeof SUBJECT_KINDS)[number];
  readonly name: string;
}

export interface Use {
  readonly file: string;
  readonly line: number;
  /** The shape or the tag that it stands on. */
  readonly holder: string;
  readonly text: string;
  readonly screen?: string;
  readonly shape?: string;
  /** For a use in the model, its key. */
  readonly at?: KeyPath;
}

/** The first of what may be very many. */
export interface Some<Item> {
  readonly total: number;
  readonly items: readonly Item[];
}

export interface Rewrite extends Use {
  readonly after: string;
}

export interface RenamePreview {
  readonly rewrites: Some<Rewrite>;
  readonly files: readonly string[];
  /** How many running tags get a new path. */
  readonly tags: number;
  /** Sent back, it has exactly this carried out. */
  readonly token: string;
  readonly change?: string;
}

export interface TagListOptions {
  /** For each field, its column: by its heading, its letter, or its number from 0. `null` leaves it out. */
  readonly columns?: Partial<Record<ColumnName, string | number | null>>;
  readonly header?: boolean;
  readonly sheet?: string;
  readonly encoding?: string;
  /** For the rows that name none. */
  readonly connection?: string;
  /** The folder that the list's paths start in. */
  readonly under?: string;
}

export interface PreviewRow {
  readonly line: number;
  readonly outcome: 'new' | 'changed' | 'same' | 'faulty';
  readonly path: string;
  readonly type: string;
  readonly caption: string;
  readonly address: string;
  readonly details: string;
  /** Its fault, or the fields that change. */
  readonly note: string;
}

export interface TagListPreview {
  readonly sheets: readonly string[];
  readonly columns: readonly {
    readonly heading: string;
    readonly sample: string;
    readonly field?: ColumnName;
  }[];
  readonly counts: Readonly<Record<PreviewRow['outcome'], number>>;
  readonly rows: Some<PreviewRow>;
  readonly problems: readonly Problem[];
  /** They stop nothing. */
  readonly warnings: readonly Problem[];
  readonly token: string;
  readonly change?: string;
}

export function someOf<Item>(all: readonly Item[]): Some<Item> {
  return { total: all.length, items: all.slice(0, 500) };
}
