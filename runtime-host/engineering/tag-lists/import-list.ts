import { DocumentError } from '../../../shared/document/document-error.ts';
import { type AnyProtocol, findProtocol } from '../../../shared/drivers/protocols.ts';
import { ownerOfKey } from '../../../shared/model/layout/declarations.ts';
import { isLeftOut } from '../../../shared/model/layout/layers.ts';
import { Layout } from '../../../shared/model/layout/layout.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import { parentPath, ROOT_PATH } from '../../../shared/model/tag-path.ts';
import {
  type PreviewRow,
  someOf,
  type TagListOptions,
  type TagListPreview,
} from '../../../shared/protocol/workbench.ts';
import type { ColumnName } from '../../../shared/tag-lists/columns.ts';
import { describeAddress, describeDetails, type Row, rowOf } from '../../../shared/tag-lists/rows.ts';
import type { LoadedModel } from '../../project/load-model.ts';
import type { DryRun } from '../workbench/dry-run.ts';
import type { ModelFiles } from '../workbench/model-files.ts';
import { type Plan, tokenOf } from '../workbench/plan.ts';
import { doubtsBetween, isNoTag } from './doubts.ts';
import { chooseTable, findColumns, type Listing } from './find-columns.ts';
import { RowError, RowReader } from './read-row.ts';
import { readTables, type Sheet, type TableRow } from './read-tables.ts';
import { changeFor, differences, type RowChange } from './row-edits.ts';

export interface ListFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly options: TagListOptions;
}

interface Target {
  readonly files: ModelFiles;
  readonly loaded: LoadedModel;
  readonly dryRun: DryRun;
}

interface Entry {
  readonly source: TableRow;
  change?: RowChange;
  fault?: RowError;
  doubt?: string;
}

/** Works out what a list would change. There is a plan only if every row is sound. */
export async function planImport(
  list: ListFile,
  target: Target,
): Promise<{ report: TagListPreview; plan?: Plan }> {
  const work = new Import(list, target);
  let plan: Plan | undefined;
  try {
    plan = await work.plan();
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    work.problems.push(error.toProblem(list.name));
  }
  return { report: work.report(plan), plan };
}

class Import {
  readonly problems: Problem[] = [];
  readonly #list: ListFile;
  readonly #passed: Problem[] = [];
  readonly #target: Target;
  #tables: readonly Sheet[] = [];
  #listing: Listing = { headings: [], columns: new Map(), rows: [] };
  #entries: Entry[] = [];
  readonly #byPath = new Map<string, Entry>();

  constructor(list: ListFile, target: Target) {
    this.#list = list;
    this.#target = target;
  }

  /** Throws `DocumentError` for what is wrong with the list as a whole. */
  async plan(): Promise<Plan | undefined> {
    const { bytes, options } = this.#list;
    this.#tables = await readTables(bytes, options.encoding);
    const table = chooseTable(this.#tables, options.sheet);
    const { fault, rows } = (this.#listing = findColumns(table, options));
    if (fault) throw fault;
    if (rows.length === 0) throw new DocumentError('the list has a header, but no rows');
    this.#readRows(table);
    if (this.#entries.some((entry) => entry.fault)) return undefined;
    const plan = {
      files: this.#target.files.changesFor(this.#entries.flatMap(({ change }) => change?.edits ?? [])),
    };
    await this.#try(plan);
    return this.problems.length > 0 || this.#entries.some((entry) => entry.fault) ? undefined : plan;
  }

  report(plan: Plan | undefined): TagListPreview {
    const { headings, columns, rows: listed } = this.#listing;
    const fields = new Map(Array.from(columns, ([field, index]) => [index, field]));
    const rows = this.#entries.map((entry) => this.#previewOf(entry));
    const counts = { new: 0, changed: 0, same: 0, faulty: 0 };
    for (const { outcome } of rows) counts[outcome]++;
    const ofRows = this.#entries.flatMap(({ source, fault }) =>
      fault ? this.#problemAt(source, 'error', fault.message, fault.field) : [],
    );
    const doubts = this.#entries.flatMap(({ source, doubt }) =>
      doubt ? this.#problemAt(source, 'warning', doubt) : [],
    );
    const rank = ({ outcome }: PreviewRow): number => ['faulty', 'changed', 'new', 'same'].indexOf(outcome);
    return {
      sheets: this.#tables.flatMap(({ sheet }) => sheet ?? []),
      columns: headings.map((heading, index) => ({
        heading,
        sample: String(listed.find(({ cells }) => (cells[index] ?? '') !== '')?.cells[index] ?? ''),
        field: fields.get(index),
      })),
      counts,
      rows: someOf(rows.sort((a, b) => rank(a) - rank(b))),
      problems: someOf([...this.problems, ...ofRows]).items,
      warnings: someOf([...this.#passed, ...doubts]).items,
      token: plan ? tokenOf(plan) : '',
    };
  }

  #problemAt(
    { line }: TableRow,
    severity: Problem['severity'],
    message: string,
    field?: ColumnName,
  ): Problem {
    const column = (field && this.#listing.columns.get(field)) ?? 0;
    return { file: this.#list.name, line, column: column + 1, severity, message: `row ${line}: ${message}` };
  }

  #readRows(table: Sheet): void {
    const { definition } = this.#target.loaded;
    const connections = Object.keys(definition.connections);
    const { under = ROOT_PATH, connection = connections.length === 1 ? connections[0] : undefined } =
      this.#list.options;
    const layout = new Layout(definition);
    const protocolFor = (row: Row): AnyProtocol | undefined => {
      const node = row.connection === undefined ? layout.find(String(row.path)) : undefined;
      const name = row.connection ?? (node && rowOf(node).connection) ?? connection;
      return findProtocol(definition.connections[String(name)]?.driver);
    };
    const reader = new RowReader(table, this.#listing, {
      types: layout.typeNames,
      connections,
      under,
      protocolFor,
    });
    for (const source of this.#listing.rows) {
      if (isNoTag(source, this.#listing))
        this.#passed.push(
          this.#problemAt(source, 'warning', 'it is taken for a heading or a spare, and passed over'),
        );
      else this.#entries.push({ source });
    }
    for (const entry of this.#entries) {
      try {
        const row = reader.read(entry.source);
        const earlier = this.#byPath.get(String(row.path));
        if (earlier)
          throw new RowError(`${String(row.path)} is already in row ${earlier.source.line}`, 'path');
        this.#byPath.set(String(row.path), entry);
        entry.change = changeFor(row, layout, connection);
      } catch (error) {
        if (!(error instanceof RowError)) throw error;
        entry.fault = error;
      }
    }
    const holders = new Set(Array.from(this.#byPath.keys(), parentPath));
    for (const [path, entry] of this.#byPath)
      if (entry.change?.isNew && entry.change.row.type === undefined && !holders.has(path))
        entry.fault = new RowError('the row has no type', 'type');
  }

  /** What the model says against an edit goes to the row that made it. */
  async #try(plan: Plan): Promise<void> {
    const { dryRun } = this.#target;
    for (const problem of (await dryRun.judge(plan)).problems) {
      const entry = this.#byPath.get(ownerOfKey(problem.key?.at ?? []).path);
      if (problem.severity === 'warning') {
        if (entry?.change?.edits.length) entry.doubt ??= problem.message;
      } else if (entry) entry.fault ??= new RowError(problem.message);
      else this.problems.push(problem);
    }
    if (dryRun.planned.modelIsBroken || !dryRun.planned.loaded) return;
    const layout = new Layout(dryRun.planned.loaded.definition);
    const doubtAbout = doubtsBetween(new Layout(this.#target.loaded.definition), layout);
    for (const [path, entry] of this.#byPath) {
      // The list's own words say more about a row than the model's warning does.
      entry.doubt = (entry.change && doubtAbout(entry.change)) ?? entry.doubt;
      const node = layout.find(path);
      const [field] =
        node && entry.change ? differences(entry.change.row, rowOf(node), node.expansion.types) : [];
      if (!node || (isLeftOut(node.layers) && entry.change?.edits.length))
        entry.fault = new RowError(
          `${path} is an array, or lies in a link or a list, so a row cannot set it`,
          'path',
        );
      else if (field)
        entry.fault = new RowError(
          `the ${field} of ${path} would not be as the row says, because of its type or its array; set it in the model`,
          field,
        );
    }
  }

  #previewOf({ source: { line, cells }, change, fault }: Entry): PreviewRow {
    const shown = (field: ColumnName): string =>
      String(change?.row[field] ?? cells[this.#listing.columns.get(field) ?? -1] ?? '');
    const outcome =
      fault || !change ? 'faulty' : change.isNew ? 'new' : change.edits.length > 0 ? 'changed' : 'same';
    return {
      line,
      outcome,
      path: shown('path'),
      type: shown('type'),
      caption: shown('caption'),
      address: change ? describeAddress(change.row) : shown('address'),
      details: change ? describeDetails(change.row) : '',
      note: fault?.message ?? (outcome === 'changed' ? (change?.fields.join(', ') ?? '') : ''),
    };
  }
}
