import { prefixOf } from '../../shared/document/namespaces.ts';
import { dynamicFromCompact, dynamicToCompact } from '../../shared/bindings/compact-markup.ts';
import { isDynamic, namesCommand, type Markup } from '../../shared/bindings/markup.ts';
import { isProperty } from '../../shared/bindings/properties.ts';
import type { MarkupEntry } from '../../shared/bindings/shape-markup.ts';
import { markupSource, refreshWords, replaceMarkup } from '../../shared/bindings/write-markup.ts';
import { setAttribute, setText } from '../../shared/document/edits.ts';
import { parseElement } from '../../shared/document/fragments.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { GrammarError } from '../../shared/grammar/grammar-error.ts';
import { parseCompactCommand, parseCompactDynamic } from '../../shared/grammar/parse-compact.ts';
import { printCompactCommand, printCompactDynamic } from '../../shared/grammar/print-compact.ts';
import type { Editor } from '../state/editor.ts';
import { describeGrammarError } from '../ui/expression-help.ts';

/** What one line cannot say. It is kept as it is written, since the rest may be half made. */
const BEYOND_COMPACT = ['on', 'if', 'confirm', 'anchor', 'path', 'fit'];
const COMPACT_COMMANDS = ['set', 'inc', 'dec'];

/**
 * One markup element as a form edits it. Fields read and write the text of its attributes, so a binding
 * that is half made, or has a mistake, can be worked on like any other.
 */
export class MarkupForm {
  /** The element to read fields from. For the compact notation it is the same binding written out. */
  readonly shown: XmlElement;
  readonly entry: MarkupEntry;
  readonly #editor: Editor;

  constructor(editor: Editor, entry: MarkupEntry) {
    const { element, markup } = entry;
    this.#editor = editor;
    this.entry = entry;
    this.shown =
      markup && this.#isCompact
        ? parseElement(element, markupSource(markup, prefixOf(element.name) || 'm'))
        : element;
  }

  get #isCompact(): boolean {
    return ['dynamic', 'command'].includes(this.entry.element.localName);
  }

  /** The binding as one line, where one line can say it. */
  get compactText(): string | undefined {
    const { element, markup } = this.entry;
    if (this.#isCompact) return element.ownText.trim();
    if (!markup)
      return ['value', 'proportion', 'enum', ...COMPACT_COMMANDS].includes(element.localName)
        ? ''
        : undefined;
    if (markup.kind === 'set' || markup.kind === 'inc' || markup.kind === 'dec')
      return printCompactCommand(markup);
    const compact = isDynamic(markup) ? dynamicToCompact(markup)?.compact : undefined;
    return compact && printCompactDynamic(compact);
  }

  change(change: (element: XmlElement) => void): void {
    const { element, markup } = this.entry;
    this.#editor.edit('Change binding', () => {
      const target = markup && this.#isCompact ? replaceMarkup(element, markup) : element;
      change(target);
      if (target.parent) refreshWords(target.parent);
    });
  }

  faultInCompact(text: string): string | undefined {
    try {
      if (text !== '') this.#fromCompact(text);
      return undefined;
    } catch (error) {
      if (error instanceof GrammarError) return describeGrammarError(error);
      throw error;
    }
  }

  setCompact(text: string): void {
    const { element } = this.entry;
    if (text === '') return;
    this.#editor.edit('Change binding', () => {
      if (this.#isCompact) {
        setText(element, text);
        return;
      }
      const replacement = replaceMarkup(element, this.#fromCompact(text));
      for (const name of BEYOND_COMPACT) setAttribute(replacement, name, element.attributes[name]);
      if (replacement.parent) refreshWords(replacement.parent);
    });
  }

  #fromCompact(text: string): Markup {
    if (namesCommand(this.entry.element.localName)) return parseCompactCommand(text);
    const names = [
      this.shown.attributes.prop ?? '',
      ...this.shown.elements.flatMap((row) => Object.keys(row.attributes)),
    ];
    return dynamicFromCompact(names.find(isProperty) ?? 'fill', parseCompactDynamic(text));
  }
}
