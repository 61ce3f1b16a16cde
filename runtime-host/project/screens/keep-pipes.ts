import { hasPipes, readDiagram } from '../../../shared/diagram/diagram.ts';
import { followPorts } from '../../../shared/diagram/follow.ts';
import {
  changeOfOutline,
  hasSamePorts,
  movePorts,
  outlinesWithPorts,
} from '../../../shared/diagram/own-ports.ts';
import { rejoinDuplicates } from '../../../shared/diagram/rejoin.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { describeElement } from '../../../shared/document/labels.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import type { XmlElement } from '../../../shared/document/tree.ts';

/**
 * Brings a screen's pipes to equipment that another program has moved. `earlier` gives the screen's past versions,
 * the newest first. Returns what it has done, in words.
 */
export async function keepPipes(
  document: SvgDocument,
  earlier: () => AsyncIterable<SvgDocument>,
): Promise<string[]> {
  const carried = await carryPorts(document, earlier);
  const done = carried.map((shape) => `moved the ports of ${describeElement(shape)} along with it`);
  if (!hasPipes(document)) return done;
  try {
    let diagram = readDiagram(document);
    const copies = rejoinDuplicates(diagram);
    if (copies.length > 0) diagram = readDiagram(document);
    const routed = followPorts(diagram, { makesWay: true });
    return [
      ...done,
      ...copies.map((pipe) => `joined the copied pipe ${describeElement(pipe)} to what it is drawn on`),
      ...routed.map((pipe) => `routed the pipe ${describeElement(pipe)}`),
    ];
  } catch (error) {
    // The check reports a screen whose clones expand past a limit.
    if (error instanceof DocumentError) return done;
    throw error;
  }
}

/** An editor that stays open saves its own old ports again, so each shape is compared with the newest version that had those. */
async function carryPorts(
  document: SvgDocument,
  earlier: () => AsyncIterable<SvgDocument>,
): Promise<XmlElement[]> {
  const waiting = new Set(outlinesWithPorts(document).filter(({ id }) => id !== undefined));
  const carried: XmlElement[] = [];
  if (waiting.size === 0) return carried;
  for await (const version of earlier()) {
    for (const shape of waiting) {
      const old = version.byId(shape.id ?? '');
      if (old && !hasSamePorts(old, shape)) continue;
      waiting.delete(shape);
      const change = old && changeOfOutline(old, shape);
      if (change && movePorts(shape, change)) carried.push(shape);
    }
    if (waiting.size === 0) break;
  }
  return carried;
}
