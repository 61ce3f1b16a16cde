import type { Instance } from '../../shared/bindings/instances.ts';
import { addMarkup } from '../../shared/bindings/write-markup.ts';
import { addressOf, connectOf } from '../../shared/diagram/addresses.ts';
import { WIDEST_PIPE } from '../../shared/diagram/crossings.ts';
import { type Diagram, hasPipes, type Pipe, readDiagram } from '../../shared/diagram/diagram.ts';
import { followPorts } from '../../shared/diagram/follow.ts';
import { type EndName, type Joint, PIPE_ENDS } from '../../shared/diagram/network.ts';
import { markAsRouted, writePipePath } from '../../shared/diagram/pipe-path.ts';
import type { Route } from '../../shared/diagram/plan-routes.ts';
import { isSamePoint } from '../../shared/diagram/polyline.ts';
import { pointOfEnd, rejoinLostEnds } from '../../shared/diagram/rejoin.ts';
import { DocumentError } from '../../shared/document/document-error.ts';
import { insertElements } from '../../shared/document/edits.ts';
import { createElement, ensureDefs } from '../../shared/document/fragments.ts';
import { declaredStyle } from '../../shared/document/style.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import type { ElementState, XmlElement, XmlNode } from '../../shared/document/tree.ts';
import type { Matrix } from '../../shared/geometry/matrix.ts';
import { documentOf, ensureId } from './ids.ts';
import { setStyle } from './styles.ts';

export const MARKER_OF_END = { from: 'marker-start', to: 'marker-end' } as const;

/** A dot's radius, in widths of its line. A thin conductor needs a larger share to show. */
const DOTS = { 'mnemo-joint': 1, 'mnemo-joint-thin': 1.9 } as const;

/** In pixels. A thinner line is a conductor or a signal line. */
export const THINNEST_PIPE = 4;

/** A joint's address, for a pipe among the parts of `clone`. Shapes on the way that have no id get one. */
export function addressFor(joint: Joint, clone: Instance | undefined): string | undefined {
  return addressOf(joint, clone, ensureId);
}

/** Makes a line a pipe, so that others can end on it and it can carry supply. */
export function makePipe(line: XmlElement): void {
  if (!connectOf(line)) addMarkup(line, { kind: 'connect' });
}

/** Gives a pipe a new route. Its gaps are renewed when the edit is settled. */
export function setRoute(element: XmlElement, toPage: Matrix, { points, isAsRouted }: Route): XmlElement {
  const path = writePipePath(element, toPage, { points, gaps: [] });
  markAsRouted(path, isAsRouted);
  return path;
}

/** `undefined` where there are no pipes, or where the clones expand past a limit, which the check reports. */
function diagramWithPipes(document: SvgDocument): Diagram | undefined {
  try {
    return hasPipes(document) ? readDiagram(document) : undefined;
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}

/** Keeps the pipes on their ports while an edit is previewed. */
export function followPreview(document: SvgDocument): void {
  const diagram = diagramWithPipes(document);
  if (diagram) followPorts(diagram, { marksNew: true });
}

/** Completes an edit: it joins, routes and decorates the pipes that the edit bears on. `changes` grows as it does so. */
export function settlePipes(document: SvgDocument, changes: ReadonlyMap<XmlElement, ElementState>): void {
  let diagram = diagramWithPipes(document);
  if (!diagram) return;
  // Unlinking, making a symbol or renaming a port changes a joint's address, and leaves it in its place.
  if (rejoinLostEnds(diagram, ensureId).length > 0) diagram = readDiagram(document);
  const routed = followPorts(diagram, { makesWay: true, marksNew: true, isTouched: touchTest(changes) });
  if (routed.length > 0) diagram = readDiagram(document);
  for (const pipe of diagram.pipes.filter(touchTest(changes))) markJoints(pipe, diagram);
}

/** A pipe is touched if it, its markup or a group around it is new or has new attributes. */
function touchTest(changes: ReadonlyMap<XmlElement, ElementState>): (pipe: Pipe) => boolean {
  const touched = new Set<XmlNode>();
  for (const [element, before] of changes) {
    if (element.parent && element.attributes !== before.attributes) touched.add(element);
    const known = element.children === before.children ? undefined : new Set(before.children);
    for (const child of known ? element.elements : []) if (!known?.has(child)) touched.add(child);
  }
  const isTouched = (element: XmlElement): boolean => touched.has(element);
  return ({ element, isEditable }) =>
    isEditable && (element.some(isTouched) || element.ancestors().some(isTouched));
}

/** A tee has a dot, unless its end has an arrowhead. Two pipes that meet end to end have none. */
function markJoints(pipe: Pipe, { pipes, network }: Diagram): void {
  const { element, width } = pipe;
  const isTee = (end: EndName): boolean => {
    const terminal = pipe[end];
    const at = pointOfEnd(pipe, end);
    const trunk = terminal?.kind === 'tee' ? pipes.find(({ shape }) => shape === terminal.trunk) : undefined;
    if (!trunk || !at || width > WIDEST_PIPE * network.unit) return false;
    const meetsEndToEnd = (name: EndName): boolean =>
      !trunk[name] && isSamePoint(pointOfEnd(trunk, name) ?? at, at);
    return !PIPE_ENDS.some(meetsEndToEnd);
  };
  for (const end of PIPE_ENDS) {
    const marker = declaredStyle(element, MARKER_OF_END[end]) ?? 'none';
    if (marker !== 'none' && !marker.includes('#mnemo-joint')) continue;
    const dot = width < THINNEST_PIPE * network.unit ? 'mnemo-joint-thin' : 'mnemo-joint';
    const wanted = isTee(end) ? `url(#${ensureDot(element, dot)})` : undefined;
    if ((wanted ?? 'none') !== marker) setStyle(element, MARKER_OF_END[end], wanted);
  }
}

function ensureDot(pipe: XmlElement, id: keyof typeof DOTS): string {
  const document = documentOf(pipe);
  if (document.byId(id)) return id;
  const defs = ensureDefs(document.root);
  const marker = createElement(defs, 'marker', { id, overflow: 'visible' });
  insertElements(defs, [marker]);
  insertElements(marker, [
    createElement(marker, 'circle', { r: String(DOTS[id]), fill: 'context-stroke', stroke: 'none' }),
  ]);
  return id;
}
