import { isWhole } from '../../../../shared/model/data-types.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { FilterSettings } from '../../../../shared/model/project-schema.ts';
import type { Explain, Findings } from './findings.ts';
import { holdsWholeNumbers, registerOf } from './storage.ts';

/** Warns of a `filter`, or a part of one, that does not do what it seems to. */
export function checkFilter(node: LayoutNode, filter: FilterSettings, findings: Findings): void {
  const { writable, setpoint } = node.settings;
  findings.usage(
    node,
    ['filter'],
    (Boolean(writable) || setpoint) &&
      ((path) =>
        `${path} is an output, and "filter" does nothing to what is written: it only holds back what is read back; remove it, and use "ramp" to soften writes`),
  );
  if (filter.deadband) findings.usage(node, ['filter', 'deadband'], whyNoDeadband(node, filter));
}

function whyNoDeadband(node: LayoutNode, { deadband = 0, smoothing }: FilterSettings): Explain | undefined {
  if (smoothing) return (path) => `"smoothing" turns the "deadband" of ${path} off; remove one of them`;
  if (deadband <= 1 && !node.settings.scale && holdsWholeNumbers(registerOf(node)))
    return (path) =>
      `${path} changes by 1 or more, so a deadband of ${deadband} ignores nothing; make it greater than 1, or remove it`;
  return undefined;
}

/** The archive has a deadband of its own, which stores only changes that are greater than it. */
export function checkArchiveDeadband(node: LayoutNode, deadband: number, findings: Findings): void {
  const { dataType } = node;
  let whyNot: Explain | undefined;
  if (dataType === 'bool' || dataType === 'string')
    whyNot = (path) => `${path} is a ${dataType}, so each of its changes is stored; remove "deadband"`;
  else if (isWhole(dataType) && deadband < 1)
    whyNot = (path) =>
      `${path} holds whole numbers, so each of its changes is greater than ${deadband} and is stored; make "deadband" 1 or more, or remove it`;
  findings.usage(node, ['archive', 'change', 'deadband'], whyNot);
}
