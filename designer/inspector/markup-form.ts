import { prefixOf } from '../../shared/document/namespaces.ts';
import { dynamicFromCompact, dynamicToCompact } from '../../shared/bindings/compact-markup.ts';
import { isCommand, isDynamic, type Markup } from '../../shared/bindings/markup.ts';
import { isProperty } from '../../shared/bindings/properties.ts';
import type { MarkupEntry } from '../../shared/bindings/shape-markup.ts';
import { markupSource, refreshWords, replaceMarkup } from '../../shared/bindings/write-markup.ts';
import { setText } from '../../shared/document/edits.ts';
import { parseElement } from '../../shared/document/fragments.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { GrammarError } from '../../shared/grammar/grammar-error.ts';
import { parseCompactCommand, parseCompactDynamic } from '../../shared/grammar/parse-compact.ts';
import { printCompactCommand, printCompactDynamic } from '../../shared/grammar/print-compact.ts';
import type { Editor } from '../state/editor.ts';
import { describeGrammarError } from '../ui/expression-help.ts';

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
    this.#editor.edit('Change binding', () =>
      this.#isCompact ? setText(element, text) : void replaceMarkup(element, this.#fromCompact(text)),
    );
  }

  /** What one line cannot say, such as an anchor or a question to ask first, is kept from the form. */
  #fromCompact(text: string): Markup {
    const { markup, element } = this.entry;
    if ([...COMPACT_COMMANDS, 'command'].includes(element.localName)) {
      const trigger =
        markup && isCommand(markup) ? { on: markup.on, if: markup.if, confirm: markup.confirm } : {};
      return { ...parseCompactCommand(text), ...trigger };
    }
    const names = [
      this.shown.attributes.prop ?? '',
      ...this.shown.elements.flatMap((row) => Object.keys(row.attributes)),
    ];
    const { anchor, path } = markup && isDynamic(markup) ? markup : { anchor: undefined, path: undefined };
    return {
      ...dynamicFromCompact(names.find(isProperty) ?? 'fill', parseCompactDynamic(text)),
      anchor,
      path,
    };
  }
}
