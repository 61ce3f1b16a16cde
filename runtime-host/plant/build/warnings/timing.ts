import { protocolOfIo } from '../../../../shared/drivers/protocols.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { ProcedureSettings } from '../../../../shared/model/project-schema.ts';
import type { Explain, Findings } from './findings.ts';

function inWords(milliseconds: number): string {
  return milliseconds % 1000 === 0 ? `${milliseconds / 1000}s` : `${milliseconds}ms`;
}

/** A `period` may be written on an object around the tag, and is of use if any tag below that object follows it. */
export function checkPeriod(node: LayoutNode, period: number, scan: number, findings: Findings): void {
  let holder = node;
  while (holder.settings.period === undefined && holder.parent) holder = holder.parent;
  findings.usage(node, ['period'], whyNoPeriod(node, period, scan), holder);
}

function whyNoPeriod({ settings, base }: LayoutNode, period: number, scan: number): Explain | undefined {
  const { io, formula, generate, collect, link } = settings;
  if (link !== undefined)
    return (path) => `"period" has no effect on ${path}, which is a link; put it on the link's target`;
  if (io) {
    const why = protocolOfIo(io, base)?.warnings?.whyNoPeriod;
    return why === undefined ? undefined : (path) => `"period" has no effect on ${path}, ${why}`;
  }
  if ((formula ?? generate ?? collect) === undefined)
    return (path) =>
      `"period" has no effect on ${path}, which is neither polled nor calculated; remove it, or use "every" to time a procedure`;
  if (period >= scan) return undefined;
  return (path) =>
    `${path} is calculated at most once a scan, which is every ${inWords(scan)}, not every ${inWords(period)}; lengthen "period", or shorten the project's "scan"`;
}

/** A wave that is sampled less than twice in its period shows as a slower wave, or stands still. */
export function checkWavePeriod(node: LayoutNode, period: number, scan: number, findings: Findings): void {
  const sampling = Math.max(scan, node.period ?? 0);
  const least = node.settings.generate?.wave === 'random' ? sampling : 2 * sampling;
  findings.usage(
    node,
    ['generate', 'period'],
    period < least &&
      ((path) =>
        `${path} is calculated every ${inWords(sampling)}, which is too seldom to show a wave of ${inWords(period)}; make the wave's "period" ${inWords(least)} or more`),
  );
}

export function checkProcedurePeriods(
  node: LayoutNode,
  procedures: readonly ProcedureSettings[],
  scan: number,
  findings: Findings,
): void {
  for (const [index, { every }] of procedures.entries()) {
    if (every === undefined || every >= scan) continue;
    findings.mistake(
      node,
      [['procedures', String(index), 'every']],
      () =>
        `a procedure runs at most once a scan, which is every ${inWords(scan)}, not every ${inWords(every)}; lengthen "every", or shorten the project's "scan"`,
    );
  }
}
