import { KindChecker, kindOfReading } from '../../../shared/grammar/check-kinds.ts';
import { compileExpression, type Input, type Program } from '../../../shared/grammar/compile-expression.ts';
import type { Expression } from '../../../shared/grammar/expression.ts';
import type { ValueKind } from '../../../shared/grammar/functions.ts';
import type { PathContext } from '../../../shared/grammar/path-reference.ts';
import {
  type Attribute,
  ATTRIBUTES,
  isDescriptive,
  readAttribute,
} from '../../../shared/model/attributes.ts';
import { NEVER_READ, type Sample } from '../../../shared/model/sample.ts';
import type { Calculation } from '../model/formula.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import { findTag, pathOf, prepareReading } from './references.ts';

/** An expression with the tags that it reads. All instances share its program. */
class BoundProgram implements Calculation {
  readonly reads: readonly Tag[];
  readonly outlastsEdits: boolean;
  readonly #program: Program;
  readonly #inputs: readonly Input[];

  constructor(program: Program, inputs: readonly Input[], reads: readonly Tag[], outlastsEdits: boolean) {
    this.#program = program;
    this.#inputs = inputs;
    this.reads = reads;
    this.outlastsEdits = outlastsEdits;
  }

  get usesClock(): boolean {
    return this.#program.usesClock;
  }

  evaluate(now: number): Sample {
    return this.#program.run(this.#inputs, now);
  }
}

/** An edit can change what these give, or whether they are kept, and yet leave their tag as it is. */
const SET_BY_MODEL: readonly Attribute[] = ['alarm', 'attention', 'alarmSeverity', 'delta'];

/** For each expression, the kinds of its result and its inputs with which it has last been found sound. */
const soundKinds = new WeakMap<Expression, string>();

/** Ties an expression to its tags, and checks that it gives what its taker wants. Throws `GrammarError`. */
export function bindExpression(
  model: Model,
  expression: Expression,
  context: PathContext,
  { wanted, taker }: { wanted: ValueKind; taker: string },
): Calculation {
  const program = compileExpression(expression);
  const { references } = program;
  const inputs = new Array<Input>(references.length);
  const kinds: ValueKind[] = [];
  // An edit loads the project's own functions anew.
  let outlastsEdits = !program.callsExtras;
  const tags = references.map((reference, index) => {
    const { attribute } = reference;
    const path = pathOf(reference, context);
    const tag = findTag(model, reference, context);
    prepareReading(model, tag, reference);
    kinds.push(kindOfReading(tag.dataType, attribute));
    // A link has a name and a caption of its own.
    const description = isDescriptive(attribute) ? model.describe(path) : undefined;
    // A link on the way may come to lead elsewhere.
    outlastsEdits &&= !description && !SET_BY_MODEL.includes(attribute) && path === tag.path;
    inputs[index] = description
      ? fixedInput(readAttribute({ description, state: NEVER_READ }, attribute))
      : inputOf(tag, attribute);
    return description ? undefined : tag;
  });
  const signature = kinds.reduce<string>((all, kind) => all + kind, wanted);
  if (soundKinds.get(expression) !== signature)
    new KindChecker((path) => kinds[references.indexOf(path)]).expect(expression, wanted, taker);
  soundKinds.set(expression, signature);
  const reads = tags.every((tag) => tag !== undefined) ? tags : tags.filter((tag) => tag !== undefined);
  // Most expressions read nothing but values, and then one list serves as both.
  const readsValues = inputs.every((input, index) => input === reads[index]);
  return new BoundProgram(program, readsValues ? reads : inputs, reads, outlastsEdits);
}

// Each input is made in a function of its own, so that it holds on to nothing else.

function fixedInput(sample: Sample): Input {
  return () => sample;
}

function inputOf(tag: Tag, attribute: Attribute): Input {
  const { read } = ATTRIBUTES[attribute];
  return attribute === 'value' ? tag : () => read(tag);
}
