import { invert } from '../../shared/geometry/matrix.ts';
import type { Drawing } from '../../viewer/renderer/drawing.ts';
import { toScreen } from '../../viewer/renderer/measure.ts';
import { toDataAddress } from '../state/project-api.ts';
import { SvgCopier } from './copy-svg.ts';
import { nodesIn, plain, type PlainNode, type Snapshot } from './plain-node.ts';
import { colourAttributes } from './plain-styles.ts';

export async function fetchAsData(address: string): Promise<string> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${decodeURI(address)} cannot be fetched, so nothing was exported`);
  return toDataAddress(await response.blob());
}

async function embedPictures(nodes: readonly PlainNode[]): Promise<void> {
  const fetched = new Map<string, Promise<string>>();
  const each = nodes.map(async ({ attributes }) => {
    const address = attributes['xlink:href'];
    if (!address || /^(data:|#)/.test(address)) return;
    if (!fetched.has(address)) fetched.set(address, fetchAsData(address));
    attributes['xlink:href'] = await fetched.get(address);
  });
  await Promise.all(each);
}

/** The parts of every clone have the ids of their original, and a file may have each only once. */
function makeIdsUnique(definitions: readonly PlainNode[], others: readonly PlainNode[]): void {
  const taken = new Set(definitions.map(({ attributes }) => attributes.id));
  const counts = new Map<string, number>();
  for (const { attributes } of others) {
    const wish = attributes.id;
    if (wish === undefined) continue;
    while (taken.has(attributes.id)) {
      const count = (counts.get(wish) ?? 1) + 1;
      counts.set(wish, count);
      attributes.id = `${wish}-${count}`;
    }
    taken.add(attributes.id);
  }
}

/** Copies a drawing as it looks now. `page` is the element that holds it, with whatever marks lie over it. */
export async function takeSnapshot(drawing: Drawing, page: Element): Promise<Snapshot> {
  const { viewBox, size, svg, box } = drawing;
  const scale = Math.min(size.width / viewBox.width, size.height / viewBox.height);
  const windowToPage = invert(toScreen(svg));
  const copier = new SvgCopier();
  const colour = colourAttributes('fill', 'fill-opacity', getComputedStyle(box).backgroundColor);
  const content = [plain('rect', { ...viewBox, ...colour }), ...copier.copyPage(page, windowToPage)];
  const definitions = copier.definitions.nodes;
  makeIdsUnique(definitions, nodesIn([...content, ...definitions.flatMap(({ children }) => children)]));
  await embedPictures(nodesIn([...definitions, ...content]));
  return {
    viewBox,
    size: { width: viewBox.width * scale, height: viewBox.height * scale },
    windowToPage,
    definitions,
    content,
  };
}
