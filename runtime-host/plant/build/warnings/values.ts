import { isWhole } from '../../../../shared/model/data-types.ts';
import { SOURCE_KEYS } from '../../../../shared/model/layout/layers.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { DataType } from '../../../../shared/model/tag.ts';
import type { Findings } from './findings.ts';
import { rangeOfType } from './storage.ts';

/** Only a tag with no source starts at its `initial`. */
export function checkInitial(node: LayoutNode, findings: Findings): void {
  const source = SOURCE_KEYS.find((key) => node.settings[key] !== undefined);
  findings.usage(
    node,
    ['initial'],
    source &&
      ((path) =>
        `${path} takes its value from "${source}", so the host never uses its "initial"; remove "initial"`),
  );
}

/** Whether a tag of a type can have a number. */
export function canHave(dataType: DataType, value: number): boolean {
  const [least, most] = rangeOfType(dataType);
  const takesFractions = dataType !== 'bool' && !isWhole(dataType);
  return value >= least && value <= most && (takesFractions || Number.isInteger(value));
}

/** An enumeration may serve tags of several types, so only one that names none of a tag's values is a mistake. */
export function checkEnumeration(
  node: LayoutNode,
  dataType: DataType,
  labels: Readonly<Record<string, string>>,
  findings: Findings,
): void {
  // A setpoint's NewValue has the enumeration of its holder, which has been checked.
  if (dataType === 'string' || node.parent?.settings.setpoint || Object.hasOwn(labels, 0)) return;
  const keys = Object.keys(labels);
  if (keys.length === 0 || keys.some((key) => String(Number(key)) === key && canHave(dataType, Number(key))))
    return;
  findings.mistake(
    node,
    [['enum'], ['type']],
    (path) =>
      `the enumeration "${node.settings.enum}" names no value that ${path} can have; give it numbers for keys, as in { 0: Stopped, 1: Running }`,
  );
}
