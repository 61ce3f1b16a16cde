import { SymbolSync } from '../../../../shared/bindings/symbols/sync-symbols.ts';
import { setAttribute } from '../../../../shared/document/edits.ts';
import { saveSvg } from '../../../../shared/document/open-svg.ts';
import type { XmlElement } from '../../../../shared/document/tree.ts';
import type { KeyEdit } from '../../../../shared/model/key-edits.ts';
import type { KeyPath } from '../../../../shared/model/key-path.ts';
import { screenOfFile } from '../../../../shared/model/project-files.ts';
import type { Rewrite, Use } from '../../../../shared/protocol/workbench.ts';
import type { YamlFile } from '../../../project/yaml/yaml-file.ts';
import type { FileChange } from '../plan.ts';
import type { Site } from './mention.ts';
import type { Survey } from './survey.ts';

/** Gathers the changes of one rename, in whatever files they fall, and says what each is. */
export class Rewriter {
  readonly rewrites: Rewrite[] = [];
  readonly #survey: Survey;
  readonly #ofModel: KeyEdit[] = [];
  readonly #ofScenarios = new Map<YamlFile, KeyEdit[]>();
  /** They wait until all has been described, because an edit moves the lines below it. */
  readonly #ofDrawings: (() => unknown)[] = [];

  constructor(survey: Survey) {
    this.#survey = survey;
  }

  renameKey(at: KeyPath, name: string): void {
    this.replace({ kind: 'yaml', file: this.#survey.files.fileOf(at), at, form: 'key' }, name);
  }

  /** Gives a site a new text. */
  replace(site: Site, after: string): void {
    if (site.kind === 'markup') {
      this.edit(this.#survey.describe(site), after, () => setAttribute(site.element, site.attribute, after));
      return;
    }
    const { file, at, form } = site;
    const edit = form === 'key' ? { at, renameTo: after } : { at, value: after };
    this.#note(this.#survey.describe(site), after);
    if (!file || at[0] !== 'scenarios') this.#ofModel.push(edit);
    else if (!this.#ofScenarios.get(file)?.push(edit)) this.#ofScenarios.set(file, [edit]);
  }

  /** Any other change of a drawing. */
  edit(use: Use | undefined, after: string, change: () => unknown): void {
    this.#note(use, after);
    this.#ofDrawings.push(change);
  }

  editShape(shape: XmlElement, before: string, after: string, change: () => unknown): void {
    this.edit(this.#survey.describeShape(shape, before), after, change);
  }

  finish(): FileChange[] {
    const { files, drawings, ownLibraries, project } = this.#survey;
    // Each edit names its key as it was, so the inner ones go first and the values before the names.
    const inTurn = (edits: KeyEdit[]): KeyEdit[] =>
      edits.sort((a, b) => Number('renameTo' in a) - Number('renameTo' in b) || b.at.length - a.at.length);
    const sources = new Map(Array.from(drawings.keys(), (document) => [document, document.source]));
    for (const change of this.#ofDrawings) change();
    const libraries = new Map([...project.symbols.libraries, ...ownLibraries]);
    if ([...ownLibraries.values()].some((document) => document.source !== sources.get(document)))
      for (const { document, file } of drawings.values())
        if (screenOfFile(file)) new SymbolSync(document, file, libraries).sync();
    return [
      ...files.changesFor(inTurn(this.#ofModel)),
      ...Array.from(this.#ofScenarios, ([file, edits]) => ({
        file: file.name,
        before: file.bytes,
        after: file.edited(inTurn(edits)),
      })),
      ...[...drawings.values()]
        .filter(({ document }) => document.source !== sources.get(document))
        .map((drawing) => ({ file: drawing.file, before: drawing.bytes, after: saveSvg(drawing) })),
    ];
  }

  /** Of a procedure, only the lines that change are shown. */
  #note(use: Use | undefined, after: string): void {
    if (!use) return;
    const was = use.text.split('\n');
    const is = after.trim().split('\n');
    const changed = (lines: string[]): string =>
      lines
        .filter((_line, index) => was[index]?.trim() !== is[index]?.trim())
        .map((line) => line.trim())
        .join('\n');
    this.rewrites.push({ ...use, text: changed(was), after: changed(is) });
  }
}
