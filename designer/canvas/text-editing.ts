import type { XmlElement } from '../../shared/document/tree.ts';
import { multiply, scaling, translation } from '../../shared/geometry/matrix.ts';
import { remove } from '../edits/structure.ts';
import { readText, writeText } from '../edits/text.ts';
import type { Stage } from './stage.ts';

/** Fonts in mm documents are tiny, and browsers lay tiny text out badly, so the field is this size and scaled. */
const FIELD_FONT_SIZE = 64;
const PAUSE = 400;

function firstWordsIn(node: Element): Text | undefined {
  const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) if (walker.currentNode.textContent?.trim()) return walker.currentNode as Text;
  return undefined;
}

/**
 * Lets the user type over a text where it stands, in its own font. It must be called during a preview
 * if the text is new, and ends that preview: as one step, or with nothing if no words were typed.
 */
export function editTextInPlace(
  stage: Stage,
  element: XmlElement,
  holder: HTMLElement,
  create?: () => XmlElement,
): void {
  const node = stage.nodeOf(element);
  if (!node) return;
  const { editor } = stage;
  const words = firstWordsIn(node);
  const { fontSize, fontFamily, fontWeight, fontStyle, fill, color, textAnchor } = getComputedStyle(
    words?.parentElement ?? node,
  );
  const size = parseFloat(fontSize);
  const before = create ? '' : readText(element);
  const share = { middle: 0.5, end: 1 }[textAnchor] ?? 0;

  const field = document.createElement('textarea');
  Object.assign(field, {
    className: 'text-field',
    value: before,
    wrap: 'off',
    spellcheck: false,
    ariaLabel: 'Text',
  });
  Object.assign(field.style, {
    fontFamily,
    fontWeight,
    fontStyle,
    fontSize: `${FIELD_FONT_SIZE}px`,
    textAlign: ['left', 'center', 'right'][share * 2],
  });
  field.style.color = fill.startsWith('rgb') && node instanceof SVGTextElement ? fill : color;
  const { a, b, c, d, e, f } = placeOf(stage, element, node, words, share, size);
  field.style.transform = `matrix(${[a, b, c, d, e, f].join()}) translateX(${-100 * share}%)`;
  const fit = (): void => {
    Object.assign(field.style, { width: '0', height: '0' });
    Object.assign(field.style, { width: `${field.scrollWidth + 8}px`, height: `${field.scrollHeight}px` });
  };

  // The words go into the document at each pause, and so into the draft. All of it is undone as one step.
  let written = before;
  let target = create ? undefined : element;
  let isJoining = false;
  let timer: number | undefined;
  const write = (): void => {
    const text = field.value.trimEnd();
    if (text === written) return;
    const change = (): XmlElement[] => {
      target ??= create?.();
      if (target) writeText(target, text, size);
      return target ? [target] : [];
    };
    editor.edit('Type text', change, isJoining);
    [written, isJoining] = [text, true];
  };
  const showDrawn = (isShown: boolean): void => {
    stage.nodeOf(target ?? element)?.toggleAttribute('data-mnemo-lifted', !isShown);
  };
  const finish = (): void => {
    clearTimeout(timer);
    field.remove();
    write();
    showDrawn(true);
    const empty = written === '' && target?.elements.length === 0 ? [target] : [];
    editor.edit('Type text', () => remove(empty), isJoining);
  };

  field.addEventListener('input', () => {
    fit();
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      write();
      showDrawn(false);
    }, PAUSE);
  });
  field.addEventListener('keydown', (event) => {
    if (event.key === 'Escape' || (event.key === 'Enter' && (event.ctrlKey || event.metaKey))) holder.focus();
  });
  field.addEventListener('blur', finish, { once: true });

  showDrawn(false);
  holder.append(field);
  fit();
  field.focus();
  field.select();
}

/** From the field's pixels to the view's, with the field's origin at the top of the text's anchor. */
function placeOf(
  stage: Stage,
  element: XmlElement,
  node: SVGGraphicsElement,
  words: Text | undefined,
  share: number,
  size: number,
): ReturnType<typeof multiply> {
  const scale = scaling(size / FIELD_FONT_SIZE, size / FIELD_FONT_SIZE);
  const toView = multiply(stage.pageToView, stage.toPage(element));
  if (node instanceof SVGTextElement || !words) {
    const box = node.getBBox();
    return multiply(toView, translation(box.x + box.width * share, box.y), scale);
  }
  // An HTML label's own box is often the whole page.
  const range = new Range();
  range.selectNode(words);
  const { x: clientX, y: clientY } = range.getBoundingClientRect();
  const corner = stage.pagePoint({ clientX, clientY });
  return multiply(
    stage.pageToView,
    translation(corner.x, corner.y),
    { ...stage.toPage(element), e: 0, f: 0 },
    scale,
  );
}
