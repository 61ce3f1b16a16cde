import type { XmlElement } from '../../shared/document/tree.ts';
import { transformBox } from '../../shared/geometry/box.ts';
import { angleOf, IDENTITY, invert, multiply, rotation, type Matrix } from '../../shared/geometry/matrix.ts';
import { createSvg } from '../../viewer/renderer/dom.ts';
import { duplicate } from '../edits/structure.ts';
import { editKeepingLook, looksOf } from './keep-look.ts';
import type { Frame, Stage } from './stage.ts';

/** A browser repaints a whole `<svg>` for any change in it. Past this many nodes, that no longer fits in a frame. */
const MOST_NODES_TO_REPAINT = 2000;

/** Copies of the dragged shapes in an `<svg>` of their own, so that the drawing under them is not repainted. */
class Ghost {
  readonly #layer: Element;
  readonly #mover = createSvg('g');
  readonly #originals: readonly SVGGraphicsElement[];

  constructor({ drawing: { svg } }: Stage, nodes: readonly SVGGraphicsElement[]) {
    this.#originals = nodes;
    // The groups around the shapes come along, empty, for their transforms and styles.
    const copies = new Map<Node, Node>([[svg, this.#mover]]);
    const holderOf = ({ parentNode }: Node): Node => {
      const holder = parentNode ?? svg;
      if (!copies.has(holder)) copies.set(holder, holderOf(holder).appendChild(holder.cloneNode()));
      return copies.get(holder) ?? this.#mover;
    };
    for (const node of nodes) holderOf(node).appendChild(node.cloneNode(true));
    this.#layer = svg.cloneNode() as Element;
    this.#layer.setAttribute('data-mnemo-ghost', '');
    this.#layer.append(this.#mover);
    svg.after(this.#layer);
  }

  show({ a, b, c, d, e, f }: Matrix, showsOriginals: boolean): void {
    this.#mover.setAttribute('transform', `matrix(${[a, b, c, d, e, f].join()})`);
    for (const node of this.#originals) node.toggleAttribute('data-mnemo-lifted', !showsOriginals);
  }

  remove(): void {
    this.show(IDENTITY, true);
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
      const ghost = (this.#ghost = new Ghost(
        this.#stage,
        this.#elements.flatMap((element) => this.#stage.nodeOf(element) ?? []),
      ));
      // The drawing changes next when the gesture is committed or cancelled.
      editor.addEventListener('draw', () => ghost.remove(), { once: true });
    }
    this.#ghost.show(matrix, duplicates);
  }

  commit(label: string): void {
    const stage = this.#stage;
    if (this.#latest?.duplicates)
      editKeepingLook(stage, 'Duplicate', () => this.#edit(), looksOf(stage, this.#elements));
    else if (this.#latest) stage.editor.edit(label, () => this.#edit());
  }

  #edit(): readonly XmlElement[] {
    const targets = this.#latest?.duplicates ? duplicate(this.#elements) : this.#elements;
    this.#transform(this.#latest?.matrix ?? IDENTITY, targets);
    return targets;
  }
}
