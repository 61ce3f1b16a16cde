import { readOutline, type Subpath } from '../../shared/document/outline.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { apply, distance, invert, type Matrix, type Point } from '../../shared/geometry/matrix.ts';
import type { Overlay } from '../canvas/overlay.ts';
import { stackAt } from '../canvas/picking.ts';
import { Snapper, type Guide } from '../canvas/snapping.ts';
import { insertNode, isOrthogonal, moveControl, moveNode, toggleSmooth } from '../edits/nodes.ts';
import { hasNodes, writeOutline } from '../../shared/document/write-outline.ts';
import { paintGuides } from './select-gestures.ts';
import { constrain, type Gesture, type Pointer, type Tool, type ToolHost } from './tool.ts';

const REACH = 7;

interface Spot {
  readonly subpath: number;
  readonly node: number;
  readonly part: 'at' | 'before' | 'after';
}

interface Edited {
  readonly element: XmlElement;
  readonly outline: readonly Subpath[];
  readonly toPage: Matrix;
}

export class NodeTool implements Tool {
  readonly hint =
    'Drag a node or its handles; Alt frees them. Double-click the outline to add a node, or a node to round it. Delete removes one.';
  readonly #host: ToolHost;
  #chosen: Spot | undefined;

  constructor(host: ToolHost) {
    this.#host = host;
  }

  hover({ point }: Pointer): string {
    return this.#spotAt(point) ? 'move' : 'default';
  }

  press(pointer: Pointer): Gesture {
    const { stage, preferences } = this.#host;
    const edited = this.#edited();
    const spot = (this.#chosen = this.#spotAt(pointer.point));
    const subpath = spot && edited?.outline[spot.subpath];
    if (!edited || !subpath) {
      stage.editor.select(stackAt(stage, pointer).slice(-1));
      return {};
    }
    const snapper = new Snapper(stage, preferences, [edited.element]);
    const origin = apply(edited.toPage, subpath.nodes[spot.node]?.at ?? pointer.point);
    let guides: readonly Guide[] = [];
    return {
      drag({ point, shift, alt, control }) {
        const snap = snapper.point(point, control || spot.part !== 'at');
        const to = apply(invert(edited.toPage), shift ? constrain(origin, snap.point, 15) : snap.point);
        const moved =
          spot.part === 'at'
            ? moveNode(subpath, spot.node, to, !alt && isOrthogonal(subpath))
            : moveControl(subpath, spot.node, spot.part, to, alt);
        guides = snap.guides;
        stage.editor.preview(() => [writeOutline(edited.element, edited.outline.with(spot.subpath, moved))]);
      },
      release: () => stage.editor.commit('Move node'),
      paint: (overlay) => {
        paintGuides(overlay, guides);
        this.paint(overlay);
      },
    };
  }

  doubleClick({ point }: Pointer): void {
    const edited = this.#edited();
    const spot = this.#spotAt(point);
    if (!edited) {
      this.#host.switchTo('select');
    } else if (spot) {
      this.#write(
        'Change node',
        edited.outline.map((subpath, index) =>
          index === spot.subpath ? toggleSmooth(subpath, spot.node) : subpath,
        ),
      );
    } else {
      const fromPage = invert(edited.toPage);
      const reach = REACH * this.#host.stage.pixel * Math.hypot(fromPage.a, fromPage.b);
      const outline = edited.outline.map(
        (subpath) => insertNode(subpath, apply(fromPage, point), reach) ?? subpath,
      );
      if (outline.some((subpath, index) => subpath !== edited.outline[index]))
        this.#write('Add node', outline);
    }
  }

  key(key: string): boolean {
    const spot = this.#chosen;
    const edited = this.#edited();
    if (!spot || !edited || (key !== 'Delete' && key !== 'Backspace')) return false;
    const outline = edited.outline
      .map((subpath, index) =>
        index === spot.subpath ? { ...subpath, nodes: subpath.nodes.toSpliced(spot.node, 1) } : subpath,
      )
      .filter(({ nodes }) => nodes.length > 1);
    this.#chosen = undefined;
    if (outline.length > 0) this.#write('Delete node', outline);
    return true;
  }

  stops(): { point: Point; name: string }[] {
    return this.#spots()
      .filter(({ spot }) => spot.part === 'at')
      .map(({ point }, index) => ({ point, name: `Node ${index + 1}` }));
  }

  paint(overlay: Overlay): void {
    for (const { spot, point, anchor } of this.#spots()) {
      const isChosen = spot.subpath === this.#chosen?.subpath && spot.node === this.#chosen.node;
      if (spot.part === 'at') {
        overlay.square(point, isChosen ? 'chosen' : 'handle');
      } else {
        overlay.line([anchor, point], 'outline');
        overlay.dot(point, 'handle');
      }
    }
  }

  #write(label: string, outline: readonly Subpath[]): void {
    const { editor } = this.#host.stage;
    const { single } = editor;
    if (single) editor.edit(label, () => [writeOutline(single, outline)]);
  }

  #edited(): Edited | undefined {
    const { stage } = this.#host;
    const element = stage.editor.single;
    return element && hasNodes(element)
      ? { element, outline: readOutline(element), toPage: stage.toPage(element) }
      : undefined;
  }

  /** Every node, and the control points of those next to the chosen one, on the page. */
  #spots(): { spot: Spot; point: Point; anchor: Point }[] {
    const edited = this.#edited();
    return (edited?.outline ?? []).flatMap(({ nodes }, subpath) =>
      nodes.flatMap((each, node) => {
        const showsControls =
          nodes.length <= 12 ||
          (subpath === this.#chosen?.subpath && Math.abs(node - this.#chosen.node) <= 1);
        return (showsControls ? (['before', 'after', 'at'] as const) : (['at'] as const)).flatMap((part) => {
          const point = each[part];
          return point && edited
            ? [
                {
                  spot: { subpath, node, part },
                  point: apply(edited.toPage, point),
                  anchor: apply(edited.toPage, each.at),
                },
              ]
            : [];
        });
      }),
    );
  }

  #spotAt(target: Point): Spot | undefined {
    return this.#spots().findLast(({ point }) => distance(point, target) <= REACH * this.#host.stage.pixel)
      ?.spot;
  }
}
