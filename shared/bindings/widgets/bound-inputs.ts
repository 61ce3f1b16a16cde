import type { Expression } from '../../grammar/expression.ts';
import { printPath } from '../../grammar/print-expression.ts';
import { flagFor } from '../../model/orders.ts';
import { isGood } from '../../model/quality.ts';
import { type Scalar, toNumber } from '../../model/sample.ts';
import type { TagDescription } from '../../model/tag.ts';
import type { Binder } from '../bound-expression.ts';
import { bindCondition, bindOperand, type Intent, refuse } from '../intents.ts';
import type { Markup } from '../markup.ts';
import { bindNumber, bindReading, bindScale, type BoundWidget, type Look, writeValue } from './readings.ts';
import { modeOf } from './validate-widget.ts';
import type { Range, Reading, WidgetView } from './views.ts';

type Input = Markup<'slider' | 'switch' | 'selector' | 'entry'>;

interface Target {
  readonly path: string;
  readonly of: Expression;
  readonly reading: Look<Reading>;
  readonly describe: () => TagDescription | undefined;
}

interface Behaviour {
  readonly look: Look<WidgetView>;
  readonly intend?: (value: Scalar, now: number) => Intent;
}

/** A widget that writes its tag. It shows the tag, never what was asked for. */
export function bindInput(widget: Input, binder: Binder): BoundWidget {
  const path = binder.resolve(widget.tag);
  const of: Expression = { kind: 'path', path: widget.tag };
  const tagOf = binder.watch(path);
  const reading = bindReading(of, widget, binder);
  const target = { path: path ?? '', of, reading, describe: () => tagOf()?.description };
  const { look, intend = (value: Scalar): Intent => ({ kind: 'write', path: target.path, value }) } =
    behaviourOf(widget, target, binder);
  const obstacle = bindCondition(widget.if, binder);
  return {
    look: (moment, appearance) => {
      // Unlike a drawn button, a widget can show that its condition does not hold.
      if (obstacle(moment.now)) appearance.values.enabled = false;
      return look(moment, appearance);
    },
    commandFor: (value) => ({
      event: 'click',
      path,
      confirm: widget.confirm,
      prepare: (now) =>
        obstacle(now) ??
        (path === undefined ? refuse('unknown-path', printPath(widget.tag)) : intend(value, now)),
    }),
  };
}

function behaviourOf(widget: Input, target: Target, binder: Binder): Behaviour {
  switch (widget.kind) {
    case 'slider':
      return bindSlider(widget, target, binder);
    case 'switch':
      return bindSwitch(widget, target, binder);
    case 'selector':
      return bindSelector(widget, target, binder);
    case 'entry':
      return {
        look: (...at) => ({ kind: 'entry', reading: target.reading(...at) }),
        intend: () => ({ kind: 'enter', path: target.path }),
      };
  }
}

/** A power of ten that gives the slider between twenty and two hundred stops. */
function usualStep(range: Range | undefined, tag: TagDescription | undefined): number {
  const step = range ? 10 ** Math.ceil(Math.log10((range.max - range.min) / 200)) : 1;
  return tag?.dataType === 'float' || tag?.dataType === 'double' ? step : Math.max(1, step);
}

function bindSlider(widget: Markup<'slider'>, { of, reading, describe }: Target, binder: Binder): Behaviour {
  const scaleOf = bindScale(of, widget, [], binder);
  return {
    look: (...at) => {
      const scale = scaleOf(...at);
      return {
        kind: 'slider',
        reading: reading(...at),
        scale,
        step: widget.step ?? usualStep(scale.range, describe()),
      };
    },
  };
}

function isSame(value: Scalar | null, other: Scalar | null): boolean {
  if (value === null || other === null) return false;
  return typeof value === 'string' ? value === String(other) : toNumber(value) === toNumber(other);
}

/** The states that a tag names, or else the two of a bool. */
export function statesOf({ labels, dataType }: TagDescription): Scalar[] {
  if (dataType === 'bool') return [false, true];
  return Object.keys(labels ?? {}).map((key) => (dataType === 'string' ? key : Number(key)));
}

function bindSelector(
  widget: Markup<'selector'>,
  { of, reading, describe }: Target,
  binder: Binder,
): Behaviour {
  const present = binder.expression(of);
  return {
    look: (moment, appearance) => {
      const tag = describe();
      const listed =
        widget.parts.length > 0 || !tag
          ? widget.parts
          : statesOf(tag).map((value) => ({ value, label: undefined }));
      const options = listed.map(({ value, label }) => ({
        value,
        label: label ?? writeValue(value, tag, moment.notation),
        isChosen: isSame(present(moment.now).value, value),
      }));
      return { kind: 'selector', reading: reading(moment, appearance), options };
    },
  };
}

function bindSwitch(widget: Markup<'switch'>, target: Target, binder: Binder): Behaviour {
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

  const isOnAt: Look<boolean | undefined> = (moment, appearance) => {
    const { value } = present(moment.now);
    if (value === null) return undefined;
    if (mode === 'mask') return hasBits(value);
    if (mode === 'threshold') {
      const least = threshold(moment, appearance);
      return least === undefined ? undefined : toNumber(value) >= least;
    }
    const [forOn, forOff] = [on?.(moment.now), off?.(moment.now)];
    appearance.bad ||= [forOn, forOff].some((sample) => sample && !isGood(sample.quality));
    if (isSame(value, forOn ? forOn.value : 1)) return true;
    return isSame(value, forOff ? forOff.value : 0) ? false : undefined;
  };

  return {
    look: (...at) => {
      const [reading, isOn] = [target.reading(...at), isOnAt(...at)];
      const ofTag = mode === 'equal' && describe()?.labels ? reading.text : undefined;
      const stateLabel =
        isOn === undefined
          ? reading.text
          : (widget[isOn ? 'on-label' : 'off-label'] ?? ofTag ?? at[0].notation.flag(isOn));
      return { kind: 'switch', reading, isOn, stateLabel };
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
