import { literalValueOf } from '../../../grammar/expression.ts';
import { faultInChanging, faultInValues, flagFor } from '../../../model/orders.ts';
import { isGood } from '../../../model/quality.ts';
import { type Scalar, toNumber } from '../../../model/sample.ts';
import type { Binder } from '../../bound-expression.ts';
import * as field from '../../fields.ts';
import { bindOperand, refuse } from '../../intents.ts';
import type { Fault } from '../../markup-error.ts';
import { GUARD_FIELDS } from '../common-fields.ts';
import { defineWidget, type Look } from '../descriptor.ts';
import { bindInput, type InputBehaviour, type InputTarget, isSameValue } from '../input.ts';
import { bindNumber } from '../readings.ts';
import type { Reading } from '../views.ts';

const FIELDS = {
  tag: field.required(field.tag),
  mode: field.choice('mode', ['mask', 'threshold', 'equal']),
  mask: field.ordinal,
  threshold: field.expression,
  'on-value': field.expression,
  'off-value': field.expression,
  label: field.text,
  'on-label': field.text,
  'off-label': field.text,
  ...GUARD_FIELDS,
};

type Switch = field.FieldValues<typeof FIELDS>;

export interface SwitchView {
  readonly reading: Reading;
  /** `undefined` when the value is unknown, or is neither the one for on nor the one for off. */
  readonly isOn: boolean | undefined;
  readonly stateLabel: string;
}

export const SWITCH = defineWidget({
  fields: FIELDS,
  parts: {},
  faultIn: faultInSwitch,
  faultInWriting({ mask, 'on-value': onValue, 'off-value': offValue }, tag) {
    const ofType = onValue && offValue ? undefined : faultInChanging({ kind: 'toggle', mask }, tag);
    return ofType ?? faultInValues(tag, [onValue, offValue].map(literalValueOf));
  },
  bind: (widget, binder) => bindInput(widget, binder, (target) => bindSwitch(widget, target, binder)),
});

/** The mode that is written, or else the one that its other attributes imply. */
function modeOf({ mode, mask, threshold }: Switch): NonNullable<Switch['mode']> {
  return mode ?? (mask === undefined ? (threshold ? 'threshold' : 'equal') : 'mask');
}

/** The attributes that a switch does not take in each mode. */
export const FOREIGN_TO_MODE = {
  mask: ['threshold', 'on-value', 'off-value'],
  threshold: ['mask'],
  equal: ['mask', 'threshold'],
} as const;

function faultInSwitch(widget: Switch): Fault | undefined {
  const mode = modeOf(widget);
  const needed = ({ mask: ['mask'], threshold: ['threshold', 'on-value'], equal: [] } as const)[mode];
  const missing = needed.find((name) => widget[name] === undefined);
  if (missing) return { message: `a switch in ${mode} mode needs the attribute "${missing}"` };
  const attribute = FOREIGN_TO_MODE[mode].find((name) => widget[name] !== undefined);
  return attribute && { message: `a switch in ${mode} mode takes no "${attribute}"`, attribute };
}

function bindSwitch(widget: Switch, target: InputTarget, binder: Binder): InputBehaviour<SwitchView> {
  const { path, describe } = target;
  const { mask = 1, 'on-value': onValue, 'off-value': offValue } = widget;
  const mode = modeOf(widget);
  const present = binder.expression(target.of);
  const threshold = bindNumber(widget.threshold, binder);
  const [on, off] = [onValue, offValue].map((value) => value && binder.expression(value));
  const [writeOn, writeOff] = [onValue, offValue].map(
    (operand) => operand && bindOperand(operand, binder, path, (value) => ({ kind: 'write', path, value })),
  );
  const hasBits = (value: Scalar): boolean =>
    (BigInt(Math.trunc(toNumber(value) || 0)) & BigInt(mask)) === BigInt(mask);

  const isOnAt: Look<boolean | undefined> = (moment, status) => {
    const { value } = present(moment.now);
    if (value === null) return undefined;
    if (mode === 'mask') return hasBits(value);
    if (mode === 'threshold') {
      const least = threshold(moment, status);
      return least === undefined ? undefined : toNumber(value) >= least;
    }
    const forOn = on?.(moment.now);
    const forOff = off?.(moment.now);
    status.bad ||= [forOn, forOff].some((sample) => sample && !isGood(sample.quality));
    if (isSameValue(value, forOn ? forOn.value : 1)) return true;
    return isSameValue(value, forOff ? forOff.value : 0) ? false : undefined;
  };

  return {
    look: (...at) => {
      const reading = target.reading(...at);
      const isOn = isOnAt(...at);
      const ofTag = mode === 'equal' && describe()?.labels ? reading.text : undefined;
      const stateLabel =
        isOn === undefined
          ? reading.text
          : (widget[isOn ? 'on-label' : 'off-label'] ?? ofTag ?? at[0].notation.flag(isOn));
      return { reading, isOn, stateLabel };
    },
    intend: (wanted, now) => {
      const tag = describe();
      if (!tag) return refuse('unknown-path', path);
      if (mode === 'mask') return { kind: 'toggle', path, mask, to: Boolean(wanted) };
      return (
        (wanted ? writeOn : writeOff)?.(now) ?? { kind: 'write', path, value: flagFor(tag, Boolean(wanted)) }
      );
    },
  };
}
