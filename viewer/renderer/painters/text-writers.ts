import { parseNumbers } from '../../../shared/document/page.ts';
import type { XmlElement } from '../../../shared/document/tree.ts';
import { createSvg, setOrRemove, StyleOverride, type StyledElement } from '../dom.ts';

/** Shows text in place of what was drawn. `undefined` brings the drawn text back. */
export type TextWriter = (text: string | undefined) => void;

const POSITION_LISTS = ['x', 'y', 'dx', 'dy', 'rotate'];

function textNodesIn(node: Node): Text[] {
  if (node instanceof Text) return [node];
  return node instanceof SVGTitleElement ? [] : [...node.childNodes].flatMap(textNodesIn);
}

/** The nodes that hold drawn text. An empty element is given one, in its innermost span. */
function runsIn(node: Element): Text[] {
  const all = textNodesIn(node);
  const inked = all.filter(({ data }) => data.trim() !== '');
  if (inked.length > 0) return inked;
  let holder = node;
  while (holder.firstElementChild && !/^(title|br|img)$/.test(holder.firstElementChild.localName))
    holder = holder.firstElementChild;
  return [holder.appendChild(new Text())];
}

function holdersOf(run: Text, root: Element): Element[] {
  const holders: Element[] = [];
  for (let holder = run.parentElement; holder && holder !== root.parentElement; holder = holder.parentElement)
    holders.push(holder);
  return holders;
}

/** The first run of each line. A run starts a line when something around it moves the baseline down and back to the margin. */
function lineStarts(runs: readonly Text[], root: Element): Text[] {
  const seen = new Set<Element>();
  let baseline: number | undefined;
  return runs.filter((run, index) => {
    const fresh = holdersOf(run, root).filter((holder) => !seen.has(holder));
    for (const holder of fresh) seen.add(holder);
    const first = (name: string): number | undefined =>
      fresh.flatMap((holder) => parseNumbers(holder.getAttribute(name) ?? ''))[0];
    const y = first('y');
    const movesDown =
      (y !== undefined && y !== baseline) || (first('x') !== undefined && (first('dy') ?? 0) > 0);
    baseline = y ?? baseline;
    return index === 0 || movesDown;
  });
}

/** Visio writes centred text as left-aligned at a computed place, and keeps the real alignment in its own markup. */
function visioAlignment(source: XmlElement): { x: number; anchor: string } | undefined {
  const alignment = source.elements.find(({ localName }) => localName === 'paragraph')?.attributes[
    'v:horizAlign'
  ];
  const frame =
    alignment === undefined
      ? undefined
      : source.parent?.elements.find(({ localName }) => localName === 'textRect');
  const centre = Number(frame?.attributes.cx);
  const width = Number(frame?.attributes.width);
  if (Number.isNaN(centre + width)) return undefined;
  if (alignment === '1') return { x: centre, anchor: 'middle' };
  return alignment === '2' ? { x: centre + width / 2, anchor: 'end' } : undefined;
}

function placesLetters({ attributes }: XmlElement): boolean {
  return (
    'textLength' in attributes ||
    POSITION_LISTS.some((name) => name in attributes && /[\s,]/.test(attributes[name] ?? ''))
  );
}

/** The one text node of a text that has no others, and needs nothing changed around it to show other words. */
function soleRunOf(root: Node, source: XmlElement): Text | undefined {
  let node = root;
  while (node.firstChild && !node.firstChild.nextSibling) node = node.firstChild;
  if (!(node instanceof Text) || node.parentNode instanceof SVGTitleElement) return undefined;
  return source.some(placesLetters) || visioAlignment(source) ? undefined : node;
}

/** Writes into the text nodes that are there, so that the spans around them keep their fonts and places. */
export function svgTextWriter(root: SVGTextContentElement, source: XmlElement): TextWriter {
  const run = soleRunOf(root, source);
  if (!run) return linesWriter(root, source);
  // Nearly all texts are one line in one run, and a screen may have thousands.
  const drawn = run.data;
  let writeLines: TextWriter | undefined;
  return (text) => {
    if (!writeLines && text?.includes('\n')) {
      run.data = drawn;
      writeLines = linesWriter(root, source);
    }
    if (writeLines) writeLines(text);
    else run.data = text ?? drawn;
  };
}

function linesWriter(root: SVGTextContentElement, source: XmlElement): TextWriter {
  const lines = lineStarts(runsIn(root), root);
  const drawn = textNodesIn(root).map((node) => [node, node.data] as const);
  const holders = new Set(lines.flatMap((line) => holdersOf(line, root)));
  const visio = visioAlignment(source);
  let restore: (() => void)[] | undefined;
  let extraLines: Element[] = [];

  // Positions and lengths that were worked out for each drawn letter would scatter any other text.
  const loosen = (): (() => void)[] => {
    const undo: (() => void)[] = [];
    const change = (holder: Element, name: string, value: string | undefined): void => {
      const before = holder.getAttribute(name);
      if (before === (value ?? null)) return;
      setOrRemove(holder, name, value);
      undo.unshift(setOrRemove.bind(undefined, holder, name, before));
    };
    for (const holder of holders) {
      for (const name of POSITION_LISTS)
        change(
          holder,
          name,
          holder
            .getAttribute(name)
            ?.trim()
            .split(/[\s,]+/)[0],
        );
      change(holder, 'textLength', undefined);
      if (visio && holder.hasAttribute('x')) change(holder, 'x', String(visio.x));
    }
    if (visio) change(root, 'text-anchor', visio.anchor);
    for (const [node] of drawn) node.data = '';
    return undo;
  };

  const addLine = (text: string): Element => {
    const last = lines.at(-1);
    const x =
      last &&
      holdersOf(last, root)
        .find((holder) => holder.hasAttribute('x'))
        ?.getAttribute('x');
    const line = createSvg('tspan', { x: x ?? 0, dy: '1.25em' });
    line.textContent = text || '\u00A0';
    return (last?.parentElement ?? root).appendChild(line);
  };

  return (text) => {
    for (const line of extraLines) line.remove();
    if (text === undefined) {
      for (const undo of restore ?? []) undo();
      for (const [node, data] of drawn) node.data = data;
      restore = undefined;
      return;
    }
    restore ??= loosen();
    const parts = text.split('\n');
    for (const [index, line] of lines.entries()) line.data = parts[index] ?? '';
    extraLines = parts.slice(lines.length).map(addLine);
  };
}

export function htmlTextWriter(root: StyledElement): TextWriter {
  const [first = new Text()] = runsIn(root);
  const drawn = textNodesIn(root).map((node) => [node, node.data] as const);
  const breaks = [...root.querySelectorAll('br')].map((element) => new StyleOverride(element, 'display'));
  const whiteSpace = new StyleOverride(first.parentElement ?? root, 'white-space');
  return (text) => {
    for (const [node, data] of drawn) node.data = text === undefined ? data : node === first ? text : '';
    for (const lineBreak of breaks) lineBreak.set(text === undefined ? undefined : 'none');
    whiteSpace.set(text?.includes('\n') ? 'pre' : undefined);
  };
}
