import { isGood, Quality } from '../model/quality.ts';
import { constant, isGoodAndTrue, isTrue, NEVER_READ, type Sample, type Scalar } from '../model/sample.ts';
import { declarationOf, type Expression } from './expression.ts';
import { BINARY_OPERATORS, UNARY_OPERATORS, type BinaryOperator } from './operators.ts';
import type { PathReference } from './path-reference.ts';
import type { Stamped } from './stamps.ts';

/** Gives the present sample of one of a program's references. A tag can stand for its own value. */
export type Input = (() => Sample) | { readonly state: Sample };

/** `decimalSign` is the one that `format` writes. */
type Step = (inputs: readonly Input[], now: number, decimalSign?: string) => Sample;

/** A compiled expression. It holds no tags, so every instance of a type or symbol shares one. */
export interface Program {
  readonly references: readonly PathReference[];
  /** Whether its result can change with no change of input. */
  readonly usesClock: boolean;
  /** Whether it calls any function but the standard ones. */
  readonly callsExtras: boolean;
  /** The most steps that a run can take. */
  readonly cost: number;
  /** `inputs` are in the order of `references`. */
  readonly run: Step;
}

const programs = new WeakMap<Expression, Program>();

export function compileExpression(expression: Expression): Program {
  let program = programs.get(expression);
  if (!program) {
    const needs: Needs = { references: [], usesClock: false, callsExtras: false, cost: 0 };
    const run = compile(expression, needs);
    program = { ...needs, run };
    programs.set(expression, program);
  }
  return program;
}

interface Needs {
  references: PathReference[];
  usesClock: boolean;
  callsExtras: boolean;
  cost: number;
}

function compile(node: Expression, needs: Needs): Step {
  needs.cost++;
  switch (node.kind) {
    case 'literal': {
      const sample = constant(node.value);
      return () => sample;
    }
    case 'path': {
      const index = needs.references.push(node.path) - 1;
      return (inputs) => {
        const input = inputs[index];
        return typeof input === 'function' ? input() : (input?.state ?? NEVER_READ);
      };
    }
    case 'unary': {
      const operand = compile(node.operand, needs);
      const apply = UNARY_OPERATORS[node.operator];
      return (inputs, now, decimalSign) => {
        const { value, quality, time } = operand(inputs, now, decimalSign);
        return result(value === null ? null : apply(value), isGood(quality), time);
      };
    }
    case 'binary':
      return binary(node.operator, compile(node.left, needs), compile(node.right, needs));
    case 'conditional':
      return conditional(
        compile(node.condition, needs),
        compile(node.whenTrue, needs),
        compile(node.whenFalse, needs),
      );
    case 'call': {
      if (node.name === 'now') needs.usesClock = true;
      if (node.extra) needs.callsExtras = true;
      const steps = node.args.map((argument) => compile(argument, needs));
      const { apply, applyToSamples, cost = 0 } = declarationOf(node);
      needs.cost += cost;
      return (inputs, now, decimalSign) => {
        const samples = steps.map((step) => step(inputs, now, decimalSign));
        if (applyToSamples) return applyToSamples(samples);
        const values = samples.map((sample) => sample.value);
        return result(
          values.every((value) => value !== null) ? apply(values, now, decimalSign) : null,
          samples.every((sample) => isGood(sample.quality)),
          node.name === 'now' ? now : Math.max(0, ...samples.map((sample) => sample.time)),
        );
      };
    }
  }
}

function result(value: Scalar | null, operandsGood: boolean, time: number): Sample {
  const overflowed = typeof value === 'number' && !Number.isFinite(value);
  if (!operandsGood) return { value: overflowed ? null : value, quality: Quality.badOperand, time };
  return overflowed
    ? { value: null, quality: Quality.overflow, time }
    : { value, quality: Quality.calculated, time };
}

function binary(operator: BinaryOperator, leftStep: Step, rightStep: Step): Step {
  const { apply } = BINARY_OPERATORS[operator];
  const isOr = operator === '||';
  return (inputs, now, decimalSign) => {
    const left = leftStep(inputs, now, decimalSign);
    const right = rightStep(inputs, now, decimalSign);
    const time = Math.max(left.time, right.time);
    if (isOr && (isGoodAndTrue(left) || isGoodAndTrue(right))) return result(true, true, time);
    const value = left.value === null || right.value === null ? null : apply(left.value, right.value);
    return result(value, isGood(left.quality) && isGood(right.quality), time);
  };
}

function conditional(conditionStep: Step, whenTrue: Step, whenFalse: Step): Step {
  return (inputs, now, decimalSign) => {
    const { value, quality, time } = conditionStep(inputs, now, decimalSign);
    // A bad condition may not take its branch, and the other branch would contradict its last known value.
    if (value === null || (isTrue(value) && !isGood(quality))) return result(null, false, time);
    const branch = (isTrue(value) ? whenTrue : whenFalse)(inputs, now, decimalSign);
    const { keepsQuality, keepsTime }: Stamped = branch;
    const chosen = result(
      branch.value,
      isGood(quality) && isGood(branch.quality),
      Math.max(time, branch.time),
    );
    if (!isGood(quality) || !(keepsQuality ?? keepsTime)) return chosen;
    return {
      ...branch,
      quality: keepsQuality ? branch.quality : chosen.quality,
      time: keepsTime ? branch.time : chosen.time,
    };
  };
}
