import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { setAttribute, setChildren, textNode } from '../../shared/document/edits.ts';
import { isHtml, isOneOf, TEXT_PARTS } from '../../shared/document/elements.ts';
import { copyElement, createElement } from '../../shared/document/fragments.ts';
import { parseNumbers } from '../../shared/document/page.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { XmlElement, XmlNode } from '../../shared/document/tree.ts';
import { EditRefused } from './edit-refused.ts';

const LINE_HEIGHT = 1.25;
const GAP_MARK = '\0';

export function isText(element: XmlElement): boolean {
  return element.is('text') || element.is('flowRoot') || element.is('foreignObject');
}

function isContent(node: XmlNode): boolean {
  return node.kind === 'text' || (node.kind === 'element' && (isOneOf(node, TEXT_PARTS) || isHtml(node)));
}

/** Its words, with a line break wherever a new line starts, and a mark in place of those of `gap`. */
export function readText(element: XmlElement, gap?: XmlNode): string {
  let baseline: string | undefined;
  const wordsOf = (node: XmlNode): string => {
    if (node === gap) return GAP_MARK;
    if (node.kind !== 'element') return node.kind === 'text' ? node.value.replace(/\s+/g, ' ') : '';
    const { x, y, dy } = node.attributes;
    const startsLine =
      (y !== undefined && y !== baseline) ||
      (x !== undefined && dy !== undefined) ||
      /^(flowPara|br|div|p)$/.test(node.localName);
    baseline = y ?? baseline;
    return (startsLine ? '\n' : '') + node.children.filter(isContent).map(wordsOf).join('');
  };
  return wordsOf(element)
    .trim()
    .replace(/ *\n */g, '\n');
}

/** The elements from a text down to its first words. */
function pathToWords(element: XmlElement): XmlElement[] {
  const hasWords = (holder: XmlElement): boolean =>
    holder.ownText.trim() !== '' || holder.elements.filter(isContent).some(hasWords);
  const parts = element.elements.filter(isContent);
  const inner = element.ownText.trim() === '' ? (parts.find(hasWords) ?? parts[0]) : undefined;
  return inner ? [element, ...pathToWords(inner)] : [element];
}

function replaceContent(element: XmlElement, content: readonly XmlNode[]): void {
  setChildren(element, [...element.children.filter((child) => !isContent(child)), ...content]);
}

/** Changes the one run of words that differs, and leaves every span where it is. */
function writeOneRun(element: XmlElement, text: string): void {
  for (const holder of element.subtree().filter((each) => each === element || isContent(each))) {
    for (const run of holder.children.filter((child) => child.kind === 'text' && child.value.trim() !== '')) {
      const [before = '', after = ''] = readText(element, run).split(GAP_MARK);
      const words = text.slice(before.length, text.length - after.length);
      if (before + words + after !== text || words.includes('\n')) continue;
      setChildren(
        holder,
        holder.children.map((child) => (child === run ? textNode(words) : child)),
      );
      return;
    }
  }
  throw new EditRefused(
    'A span of this text has a binding. Change the words of one span at a time, or remove the binding.',
  );
}

/** Replaces a text's words. They take the style and the place of its first ones, and its bindings stay. */
export function writeText(element: XmlElement, text: string, fontSize: number): void {
  if (element.some((part) => part !== element && isContent(part) && markupElementsOf(part).length > 0)) {
    writeOneRun(element, text);
    return;
  }
  const path = pathToWords(element);
  const innermost = path.at(-1) ?? element;
  for (const [index, holder] of path.entries()) {
    replaceContent(holder, path.slice(index + 1, index + 2));
    for (const name of ['x', 'y', 'dx', 'dy', 'rotate'])
      setAttribute(holder, name, holder.attributes[name]?.trim().split(/[\s,]+/)[0]);
    setAttribute(holder, 'textLength', undefined);
  }
  const [first = '', ...rest] = text.split('\n');
  if (!element.is('text')) {
    const lineBreak = (): XmlNode =>
      isHtml(innermost) ? createElement(innermost, 'br', { xmlns: innermost.namespace }) : textNode('\n');
    replaceContent(innermost, [textNode(first), ...rest.flatMap((line) => [lineBreak(), textNode(line)])]);
    return;
  }

  replaceContent(innermost, [textNode(first)]);
  const coordinate = (name: string): number =>
    path.flatMap(({ attributes }) => parseNumbers(attributes[name])).at(-1) ?? 0;
  const lines = rest.map((words, index) => {
    const line = path[1] ? copyElement(path[1], element) : createElement(element, 'tspan');
    for (const part of line.subtree())
      for (const name of ['id', 'x', 'y']) setAttribute(part, name, undefined);
    setAttribute(line, 'x', printNumber(coordinate('x')));
    setAttribute(line, 'y', printNumber(coordinate('y') + (index + 1) * fontSize * LINE_HEIGHT));
    replaceContent(pathToWords(line).at(-1) ?? line, [textNode(words)]);
    return line;
  });
  setChildren(element, [...element.children, ...lines]);
}
