import { parseStateList, parseStateParts } from '../../../shared/alarms/state-list.ts';
import type { PathContext } from '../../../shared/grammar/path-reference.ts';
import { isWhole } from '../../../shared/model/data-types.ts';
import { isGood } from '../../../shared/model/quality.ts';
import { isTrue, type Scalar, toNumber } from '../../../shared/model/sample.ts';
import type { AlarmSettings } from '../../../shared/model/schema/alarms.ts';
import { inSetting, SettingError } from '../../../shared/model/setting-error.ts';
import type { AlarmLevel, Condition } from '../model/alarm.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import { bindExpression } from './bind-expression.ts';
import type { Compiler } from './compiler.ts';

type Key = SettingError['key'];

/** What can be checked with no tag at hand. `key` is where the settings stand. Throws `SettingError`. */
export function checkCondition(settings: AlarmSettings, key: Key, compiler: Compiler): void {
  const { when, kind, states } = settings;
  const refuse = (names: readonly (keyof AlarmSettings)[], message: string): void => {
    const given = names.find((name) => settings[name] !== undefined);
    if (given) throw new SettingError(`"${given}" ${message}`, [...key, given]);
  };
  if (when !== undefined) refuse(['kind'], 'stands in place of "when"; give one of them');
  if (kind !== 'state') refuse(['states'], 'needs "kind: state"');
  if (kind !== 'limits') refuse(['warningSeverity', 'limitSeverity'], 'needs "kind: limits"');
  if (kind === 'change') refuse(['onDelay', 'offDelay'], 'cannot delay a change, which lasts no time');
  if (when !== undefined) inSetting([...key, 'when'], () => compiler.expression(when));
  if (states !== undefined) inSetting([...key, 'states'], () => parseStateList(states));
}

/** Ties an alarm's condition to its tag. Throws `SettingError`. */
export function bindCondition(
  settings: AlarmSettings,
  key: Key,
  { model, compiler, tag, context }: { model: Model; compiler: Compiler; tag: Tag; context: PathContext },
): Condition {
  checkCondition(settings, key, compiler);
  const { when, kind, states } = settings;
  if (kind !== undefined) {
    const level = levelOfKind(settings, key, tag, model);
    return {
      level,
      causes: states === undefined ? undefined : causesOfStates(states, tag),
      reads: [tag],
      usesClock: false,
    };
  }
  if (when === undefined) throw new SettingError('an alarm needs "when" or "kind"', key);
  const calculation = inSetting([...key, 'when'], () =>
    bindExpression(model, compiler.expression(when), context, { wanted: 'number', taker: '"when"' }),
  );
  const level = (now: number): AlarmLevel => {
    const { value, quality } = calculation.evaluate(now);
    return isGood(quality) ? Number(isTrue(value)) : undefined;
  };
  return { level, reads: calculation.reads, usesClock: calculation.usesClock };
}

/** Each value of a code is a cause of its own. A measurement moves all the time, so its causes are the list's parts. */
function causesOfStates(states: string, tag: Tag): () => string[] {
  const parts = parseStateParts(states);
  const { labels, unit } = tag.template.traits.description;
  // A plain whole number is taken for a code where the list asks for all states but one, as "!=0" and ">0" do.
  const asksForAny = parts.some((part) => part(Infinity) && (part(-Infinity) || (part(1) && !part(0))));
  const isCode =
    labels !== undefined ||
    (asksForAny && isWhole(tag.dataType) && !unit && tag.rules.rollover === undefined);
  return () => {
    const value = toNumber(tag.state.value ?? NaN);
    return isCode
      ? [String(value)]
      : parts.flatMap((part, index) => (part(value) ? `part ${index + 1}` : []));
  };
}

function levelOfKind({ kind, states }: AlarmSettings, key: Key, tag: Tag, model: Model): () => AlarmLevel {
  const refuse = (message: string): never => {
    throw new SettingError(message, [...key, 'kind'], 0);
  };
  // Were its own wait to count, it would keep itself up.
  if (kind === 'attention') return () => Number((model.tallies.get(tag)?.awaitingOthers ?? 0) > 0);
  if (!tag.dataType) refuse(`${tag.path} has no value; put an alarm of this kind on one of its members`);
  const ofGood = (level: (value: Scalar) => number) => (): AlarmLevel => {
    const { value, quality } = tag.state;
    return value !== null && isGood(quality) ? level(value) : undefined;
  };
  switch (kind) {
    case 'state': {
      if (tag.dataType === 'string') refuse(`${tag.path} is text, which has no states; use "when"`);
      const isListed = parseStateList(states ?? refuse('"kind: state" needs "states", as in "3;=5;>=10"'));
      return ofGood((value) => Number(isListed(toNumber(value))));
    }
    case 'limits':
      if (!tag.rules.limits) refuse(`${tag.path} has no "limits"`);
      return ofGood(() => tag.state.interval ?? 0);
    case 'change': {
      let last: Scalar | undefined;
      return ofGood((value) => {
        const before = last ?? value;
        last = value;
        return Number(value !== before);
      });
    }
    default:
      return () => Number(!isGood(tag.quality));
  }
}
