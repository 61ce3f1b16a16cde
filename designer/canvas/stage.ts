import { Instantiator, type Instance } from '../../shared/bindings/instances.ts';
import { readScreenMarkup } from '../../shared/bindings/screen-markup.ts';
import { type Diagram, measureDiagram, type Obstacle } from '../../shared/diagram/diagram.ts';
import { readPage } from '../../shared/document/page.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { clonesAmong, clonesByOriginal } from '../../shared/document/references.ts';
import { boxAround, type Box } from '../../shared/geometry/box.ts';
import {
  angleOf,
  apply,
  invert,
  isTranslation,
  multiply,
  rotation,
  translation,
  type Matrix,
  type Point,
} from '../../shared/geometry/matrix.ts';
import type { Catalogue } from '../../shared/model/catalogue.ts';
import { exampleArgs } from '../../shared/navigation/screen-facts.ts';
import { imageAddress } from '../../viewer/link/api.ts';
import { Drawing } from '../../viewer/renderer/drawing.ts';
import { between, toScreen } from '../../viewer/renderer/measure.ts';
import { holdClones, transformElement } from '../edits/place.ts';
import type { Editor } from '../state/editor.ts';
import type { Resources } from '../state/resources.ts';
import type { Camera } from './camera.ts';
import { DrawingSync } from './drawing-sync.ts';
import { outlineOf } from './outline.ts';
import editingRules from './editing.css?inline';

const editingSheet = new CSSStyleSheet();
editingSheet.replaceSync(editingRules);

interface Drawn {
  readonly drawing: Drawing;
  readonly sync: DrawingSync;
  readonly catalogue: Catalogue | undefined;
}

interface Measured {
  readonly diagram: Diagram;
  readonly obstacles: ReadonlyMap<Instance, Obstacle>;
}

/** A box that may be turned: `box` is in coordinates that `turn` takes to the page's. */
export interface Frame {
  readonly box: Box;
  readonly angle: number;
  readonly turn: Matrix;
}

/**
 * An editor's document as the viewer's renderer draws it, and all that has to be measured there.
 * "Page" coordinates are the root's user units, and "view" coordinates are pixels in the canvas.
 */
export class Stage {
  readonly editor: Editor;
  readonly camera: Camera;
  readonly #view: HTMLElement;
  readonly #sheet: HTMLElement;
  readonly #resources: Resources;
  #drawn: Drawn;
  /** It is measured when it is first asked for after a change. */
  #measured: Measured | undefined;

  /** `sheet` is the element that the camera moves about inside `view`. */
  constructor(editor: Editor, camera: Camera, view: HTMLElement, sheet: HTMLElement, resources: Resources) {
    this.#resources = resources;
    this.editor = editor;
    this.camera = camera;
    this.#view = view;
    this.#sheet = sheet;
    editor.history.takeChanges();
    this.#drawn = this.#draw();
    this.place();
  }

  get drawing(): Drawing {
    return this.#drawn.drawing;
  }

  /** The ports, pipes and equipment of the drawing as it now is. */
  get diagram(): Diagram {
    return this.#measure().diagram;
  }

  /** The page's size in CSS pixels. */
  get size(): Pick<Box, 'width' | 'height'> {
    return readPage(this.editor.document.root).size ?? this.drawing.viewBox;
  }

  /** The page units in one CSS pixel at 100%. It is 1 unless the document is in mm or the like. */
  get unit(): number {
    return this.drawing.viewBox.width / this.size.width;
  }

  /** The page units in one pixel of the view. */
  get pixel(): number {
    return this.unit / this.camera.zoom;
  }

  get viewSize(): Pick<Box, 'width' | 'height'> {
    return { width: this.#view.clientWidth, height: this.#view.clientHeight };
  }

  get pageToView(): Matrix {
    const { x, y } = this.#view.getBoundingClientRect();
    return multiply(translation(-x, -y), toScreen(this.drawing.svg));
  }

  get centre(): Point {
    return apply(invert(this.pageToView), { x: this.viewSize.width / 2, y: this.viewSize.height / 2 });
  }

  dispose(): void {
    this.drawing.dispose();
  }

  /** Catches up with the document. */
  update(): void {
    const changes = this.editor.history.takeChanges();
    if (changes.size > 0) this.#measured = undefined;
    if (changes.size > 0 && !this.#drawn.sync.apply(changes)) this.#redraw();
  }

  /** Slots and widgets show what the model says about their tags. */
  followModel(): void {
    if (this.#drawn.catalogue !== this.#resources.catalogue && !this.editor.isPreviewing) this.#redraw();
  }

  #redraw(): void {
    this.dispose();
    this.#drawn = this.#draw();
    this.#measured = undefined;
    this.place();
  }

  /** Catches up with the camera. */
  place(): void {
    const { corner, zoom } = this.camera;
    const { width, height } = this.size;
    Object.assign(this.#sheet.style, {
      left: `${corner.x}px`,
      top: `${corner.y}px`,
      width: `${width * zoom}px`,
      height: `${height * zoom}px`,
    });
  }

  fitPage(): void {
    const { corner, zoom } = this.camera;
    this.camera.frame(
      { ...corner, width: this.size.width * zoom, height: this.size.height * zoom },
      this.viewSize,
      4,
    );
    this.camera.isFitting = true;
  }

  pagePoint({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Point {
    return apply(invert(toScreen(this.drawing.svg)), { x: clientX, y: clientY });
  }

  instancesOf(element: XmlElement): Instance[] {
    return this.#drawn.sync.instancesOf(element).filter(({ dormant }) => !dormant);
  }

  /** The appearance of an element that the editor is working in. */
  instanceOf(element: XmlElement): Instance | undefined {
    const { clonePath } = this.editor;
    const onPath = this.instancesOf(element).filter((instance) =>
      clonePathOf(instance).every((clone, index) => clone === clonePath[index]),
    );
    return onPath.sort((a, b) => clonePathOf(b).length - clonePathOf(a).length)[0];
  }

  nodeOf(element: XmlElement): SVGGraphicsElement | undefined {
    const instance = this.instanceOf(element);
    const node = instance && this.drawing.projection.nodeOf(instance);
    return node instanceof SVGGraphicsElement ? node : undefined;
  }

  obstacleOf(instance: Instance): Obstacle | undefined {
    return instance.original || instance.entries.length > 0
      ? this.#measure().obstacles.get(instance)
      : undefined;
  }

  /** From the coordinates inside an element to the page's. */
  toPage(element: XmlElement): Matrix {
    return between(this.nodeOf(element) ?? this.drawing.svg, this.drawing.svg);
  }

  /** The upright box around some elements. `undefined` when none of them shows. */
  boxOf(elements: readonly XmlElement[]): Box | undefined {
    const points = this.#shown(elements).flatMap((node) => outlineOf(node, between(node, this.drawing.svg)));
    return points.length > 0 ? boxAround(points) : undefined;
  }

  /** One element's frame is turned with it. That of several is upright. */
  frameOf(elements: readonly XmlElement[]): Frame | undefined {
    const nodes = this.#shown(elements);
    const matrices = nodes.map((node) => between(node, this.drawing.svg));
    const [only] = matrices.length === 1 ? matrices : [];
    // A shape that is mirrored left to right has not been turned upside down.
    const angle = only
      ? angleOf(only.a < 0 && only.a * only.d < only.b * only.c ? { ...only, a: -only.a, b: -only.b } : only)
      : 0;
    const turn = rotation(angle);
    const corners = nodes.flatMap((node, index) =>
      outlineOf(node, multiply(invert(turn), matrices[index] ?? turn)),
    );
    return corners.length > 0 ? { box: boxAround(corners), angle, turn } : undefined;
  }

  /** Measures now, and returns an edit that transforms these elements, or copies of them, by a matrix given on the page. */
  transformer(elements: readonly XmlElement[]): (matrix: Matrix, targets?: readonly XmlElement[]) => void {
    const clones = clonesByOriginal(this.editor.document.root);
    const spaces = new Map(
      elements.map((element) => [
        element.parent,
        between(this.nodeOf(element)?.parentNode ?? this.drawing.svg, this.drawing.svg),
      ]),
    );
    // The clone through which an original is edited must show the change, so clones are held only on the page itself.
    const held = this.editor.selection.includes(this.editor.top) ? undefined : clones;
    const measured = new Set(elements);
    return (matrix, targets = elements) => {
      // A clone that is transformed itself must not get the same again through its original.
      const along = clonesAmong(targets);
      for (const element of targets) {
        const space = spaces.get(element.parent) ?? translation(0, 0);
        const own = multiply(invert(space), matrix, space);
        transformElement(element, own);
        holdClones(element, own, held && isTranslation(own) && measured.has(element) ? held : along);
      }
    };
  }

  #measure(): Measured {
    if (this.#measured) return this.#measured;
    const diagram = measureDiagram(this.drawing.root);
    return (this.#measured = {
      diagram,
      obstacles: new Map(diagram.obstacles.map((each) => [each.instance, each])),
    });
  }

  #shown(elements: readonly XmlElement[]): SVGGraphicsElement[] {
    return elements
      .flatMap((element) => this.nodeOf(element) ?? [])
      .filter(
        (node) => node.checkVisibility() && (node.childElementCount > 0 || !(node instanceof SVGGElement)),
      );
  }

  #draw(): Drawn {
    const { catalogue } = this.#resources;
    const { document, name } = this.editor;
    const root = new Instantiator(document).root(exampleArgs(readScreenMarkup(document.root), catalogue));
    const drawing = new Drawing(this.#sheet, root, name, (link) => imageAddress(name, link));
    // What lies off the page must show, or it could not be brought back.
    drawing.box.style.contain = 'layout size';
    drawing.box.shadowRoot?.adoptedStyleSheets.unshift(editingSheet);
    drawing.svg.pauseAnimations();
    return { drawing, catalogue, sync: new DrawingSync(drawing, document, catalogue) };
  }
}

/** The clones around an instance, outermost first. */
export function clonePathOf({ clone }: Instance): XmlElement[] {
  return clone ? [...clonePathOf(clone), clone.element] : [];
}
