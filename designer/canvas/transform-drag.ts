import type { XmlElement } from '../../shared/document/tree.ts';
import { transformBox } from '../../shared/geometry/box.ts';
import { angleOf, IDENTITY, invert, multiply, rotation, type Matrix } from '../../shared/geometry/matrix.ts';
import { createSvg } from '../../viewer/renderer/dom.ts';
import { duplicateWithPipes } from '../edits/attached-pipes.ts';
import { editKeepingLook, looksOf } from './keep-look.ts';
import { PipePreview } from './pipe-preview.ts';
import type { Frame, Stage } from './stage.ts';

/** A browser repaints a whole `<svg>` for any change in it. Past this many nodes, that no longer fits in a frame. */
const MOST_NODES_TO_REPAINT = 2000;

/** Copies of the dragged shapes in an `<svg>` of their own, so that the drawing under them is not repainted. */
class Ghost {
  readonly #layer: Element;
  readonly #mover = createSvg('g');
  readonly #elements: readonly XmlElement[];
  /** The copy of each dragged node. */
  readonly #copies = new Map<Element, Element>();
  readonly #pipes: PipePreview;
  #lifted = new Set<Element>();

  constructor(stage: Stage, elements: readonly XmlElement[]) {
    const { svg } = stage.drawing;
    this.#elements = elements;
    this.#pipes = new PipePreview(stage);
    // The groups around the shapes come along, empty, for their transforms and styles.
    const copies = new Map<Node, Node>([[svg, this.#mover]]);
    const holderOf = ({ parentNode }: Node): Node => {
      const holder = parentNode ?? svg;
      if (!copies.has(holder)) copies.set(holder, holderOf(holder).appendChild(holder.cloneNode()));
      return copies.get(holder) ?? this.#mover;
    };
    for (const node of elements.flatMap((element) => stage.nodeOf(element) ?? []))
      this.#copies.set(node, holderOf(node).appendChild(node.cloneNode(true) as Element));
    this.#layer = svg.cloneNode() as Element;
    this.#layer.setAttribute('data-mnemo-ghost', '');
    this.#layer.append(this.#pipes.layer, this.#mover);
    svg.after(this.#layer);
  }

  show(matrix: Matrix, showsOriginals: boolean): void {
    const { a, b, c, d, e, f } = matrix;
    this.#mover.setAttribute('transform', `matrix(${[a, b, c, d, e, f].join()})`);
    const pipes = this.#pipes.show(showsOriginals ? [] : this.#elements, matrix);
    const copiesOfPipes = pipes.flatMap((node) => this.#copies.get(node) ?? []);
    this.#lift(showsOriginals ? [] : [...this.#copies.keys(), ...pipes, ...copiesOfPipes]);
  }

  /** Hides these nodes, and no others. */
  #lift(nodes: readonly Element[]): void {
    const before = this.#lifted;
    this.#lifted = new Set(nodes);
    for (const node of [...before, ...nodes])
      node.toggleAttribute('data-mnemo-lifted', this.#lifted.has(node));
  }

  remove(): void {
    this.#lift([]);
    this.#layer.remove();
  }
}

/** The selection being moved, resized or turned. Each matrix is the whole change since the start, on the page. */
export class TransformDrag {
  readonly #stage: Stage;
  readonly #elements: readonly XmlElement[];
  readonly #start: Frame | undefined;
  readonly #transform: ReturnType<Stage['transformer']>;
  readonly #isLarge: boolean;
  #ghost: Ghost | undefined;
  #latest: { matrix: Matrix; duplicates: boolean } | undefined;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#elements = stage.editor.selection;
    this.#start = stage.frameOf(this.#elements);
    this.#transform = stage.transformer(this.#elements);
    this.#isLarge = stage.drawing.svg.getElementsByTagName('*').length > MOST_NODES_TO_REPAINT;
  }

  /** Where the selection now shows. */
  get frame(): Frame | undefined {
    if (!this.#start || !this.#latest) return this.#start;
    const moved = multiply(this.#latest.matrix, this.#start.turn);
    const isMirrored = moved.a * moved.d < moved.b * moved.c;
    const angle = isMirrored ? this.#start.angle : angleOf(moved);
    return {
      angle,
      turn: rotation(angle),
      box: transformBox(multiply(invert(rotation(angle)), moved), this.#start.box),
    };
  }

  show(matrix: Matrix, duplicates = false): void {
    const { editor } = this.#stage;
    this.#latest = { matrix, duplicates };
    if (!this.#isLarge) {
      editor.preview(() => this.#edit());
      return;
    }
    if (!this.#ghost) {
      editor.preview(() => undefined);
      const ghost = (this.#ghost = new Ghost(this.#stage, this.#elements));
      // The drawing changes next when the gesture is committed or cancelled.
      editor.addEventListener('draw', () => ghost.remove(), { once: true });
    }
    this.#ghost.show(matrix, duplicates);
  }

  /** `finish` adds to the edit, as when a valve goes into a pipe. */
  commit(label: string, finish?: () => void): void {
    const stage = this.#stage;
    if (this.#latest?.duplicates)
      editKeepingLook(stage, 'Duplicate', () => this.#edit(), looksOf(stage, this.#elements));
    else if (this.#latest) stage.editor.edit(label, () => this.#edit(finish));
  }

  #edit(finish?: () => void): readonly XmlElement[] {
    const targets = this.#latest?.duplicates ? duplicateWithPipes(this.#elements) : this.#elements;
    this.#transform(this.#latest?.matrix ?? IDENTITY, targets);
    finish?.();
    return targets;
  }
}
