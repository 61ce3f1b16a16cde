import { parseStateList } from '../../../../shared/alarms/state-list.ts';
import { GrammarError } from '../../../../shared/grammar/grammar-error.ts';
import { alarmLimitsOf } from '../../../../shared/model/alarm-limits.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import { toNumber } from '../../../../shared/model/sample.ts';
import type { AlarmSettings } from '../../../../shared/model/schema/alarms.ts';
import type { DataType } from '../../../../shared/model/tag.ts';
import { filterOfAlarms } from '../../link/link-alarms.ts';
import type { Summary } from '../../model/alarm.ts';
import type { Tally } from '../../model/tally.ts';
import type { Explain, Findings } from './findings.ts';
import { rangeOfType } from './storage.ts';
import { canHave } from './values.ts';

type Alarms = Readonly<Record<string, AlarmSettings>>;

/** Warns of alarms, and parts of them, that can never be raised. */
export function checkAlarms(node: LayoutNode, alarms: Alarms, findings: Findings): void {
  for (const [name, settings] of Object.entries(alarms)) {
    const { kind, when, states, masked } = settings;
    if (masked)
      findings.usage(
        node,
        ['alarms', name, 'masked'],
        (kind ?? when) === undefined &&
          ((path) => `${path} inherits no alarm "${name}", so this masks nothing; check the alarm's name`),
      );
    else if (kind === 'limits') checkLimitAlarm(node, name, settings, findings);
    else if (states !== undefined && node.dataType)
      findings.usage(node, ['alarms', name, 'states'], whyNoState(states, node.dataType));
  }
}

function checkLimitAlarm(node: LayoutNode, name: string, alarm: AlarmSettings, findings: Findings): void {
  const { limits } = node.settings;
  const names = alarmLimitsOf(limits);
  const invalidated: Explain = (path) =>
    `with "invalidate", ${path} is bad past an outer limit, and a bad value raises only an alarm of "kind: bad"; add such an alarm, or remove "invalidate"`;
  const limitless: Explain = (path) =>
    `${path} has no limit, so the alarm "${name}" is never raised; add one, such as "highAlarm", or remove the alarm`;
  findings.usage(
    node,
    ['alarms', name, 'kind'],
    names.length === 0 && (limits?.invalidate ? invalidated : limitless),
  );
  if (names.length === 0) return;
  const unused =
    (key: string, pair: string): Explain =>
    (path) =>
      `${path} has no high${pair} or low${pair}, so "${key}" is never used; add such a limit, or use "severity"`;
  const lacks = (pair: string): boolean => !names.some((each) => each.endsWith(pair));
  if (alarm.warningSeverity !== undefined)
    findings.usage(
      node,
      ['alarms', name, 'warningSeverity'],
      lacks('Warning') && unused('warningSeverity', 'Warning'),
    );
  if (alarm.limitSeverity !== undefined)
    findings.usage(
      node,
      ['alarms', name, 'limitSeverity'],
      lacks('Limit') && (limits?.invalidate ? invalidated : unused('limitSeverity', 'Limit')),
    );
}

function whyNoState(states: string, dataType: DataType): Explain | undefined {
  const part = states.split(';').find((each) => !canBeMet(each.trim(), dataType));
  if (part === undefined) return undefined;
  return (path) =>
    `${path} is of the type ${dataType}, so it never has the state "${part.trim()}"; correct the state, or the type`;
}

/** A comparison that any value meets is met next to its bound, or at an end of the type's range. */
function canBeMet(part: string, dataType: DataType): boolean {
  const bound = toNumber(part.replace(/^[=!<>]*/, ''));
  const near = [bound, Math.round(bound) - 1, Math.round(bound), Math.round(bound) + 1];
  try {
    const isMet = parseStateList(part);
    return [...near, 0, 1, ...rangeOfType(dataType)].some((each) => canHave(dataType, each) && isMet(each));
  } catch (error) {
    // A part that cannot be read is empty, or is an error that is reported elsewhere.
    if (error instanceof GrammarError) return true;
    throw error;
  }
}

export function hasAttentionAlarm(alarms: Alarms): boolean {
  return Object.values(alarms).some(({ kind }) => kind === 'attention');
}

/** To be called once the alarms are linked. An alarm of `kind: attention` waits for others at or below its tag. */
export function checkAttention(node: LayoutNode, tally: Tally | undefined, findings: Findings): void {
  const canWait = tally?.alarms.some(
    ({ settings, tag: owner }) =>
      settings.acknowledge !== false && (owner !== tally.tag || settings.kind !== 'attention'),
  );
  for (const [name, { kind, masked }] of Object.entries(node.settings.alarms ?? {})) {
    if (kind !== 'attention' || masked) continue;
    findings.usage(
      node,
      ['alarms', name, 'kind'],
      !canWait &&
        ((path) =>
          `no other alarm at or below ${path} waits to be acknowledged, so the alarm "${name}" is never raised; move it to an object that has such alarms`),
    );
  }
}

/** To be called once the alarms are linked. */
export function checkSummary(node: LayoutNode, { watchers }: Summary, findings: Findings): void {
  const { type, states } = node.settings.summary ?? {};
  const [first] = watchers;
  const alarms = filterOfAlarms();
  let whyNot: Explain | undefined;
  if (!first)
    whyNot = (path) => `${path} finds no tag of the type "${type}" to watch; check "type" and "under"`;
  else if (
    first.settings.when === 'me.alarm' &&
    watchers.every(({ tag }) => alarms.count(tag.template) === 0)
  )
    whyNot = (path) =>
      `no tag that ${path} watches has an alarm, so it never turns 1; give "${type}" an alarm, or give the summary a "when" or a "kind"`;
  findings.usage(node, ['summary', 'type'], whyNot);

  if (states === undefined || !first?.tag.dataType) return;
  const explain = whyNoState(states, first.tag.dataType);
  findings.usage(node, ['summary', 'states'], explain && (() => explain(first.tag.path)));
}
