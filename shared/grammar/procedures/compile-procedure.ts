import { SEVERITY } from '../../alarms/severities.ts';
import { readAttribute } from '../../model/attributes.ts';
import { convertTo } from '../../model/data-types.ts';
import { isGood } from '../../model/quality.ts';
import { constant, isGoodAndTrue, NEVER_READ, toText, type Sample } from '../../model/sample.ts';
import type { TagView } from '../../model/tag.ts';
import { compileExpression, type Input } from '../compile-expression.ts';
import type { Expression } from '../expression.ts';
import type { ExtraFunctions, FunctionDeclaration } from '../functions.ts';
import type { PathReference } from '../path-reference.ts';
import { STAMPS } from '../stamps.ts';
import { parseProcedure } from './parse-procedure.ts';
import { accessOf, type Block, type Procedure, type Statement } from './procedure.ts';
import type { Run } from './run.ts';

/** These reach beyond the procedure at once, so a loop may do only a few hundred. */
const COST_OF_PUBLISHING = 200;

const VARIABLE = { path: '', dataType: 'double' } as const;

type Jump = 'break' | 'continue' | 'return' | undefined;
type Step<Tag extends TagView> = (run: Run<Tag>) => Jump;

/** A procedure as closures, made once for all the instances that run it. */
export class CompiledProcedure<Tag extends TagView> {
  readonly source: string;
  readonly syntax: Procedure;
  readonly #body: Step<Tag>;
  /** Expressions read their inputs through it. Runs never nest. */
  #run: Run<Tag> | undefined;

  /** Throws `GrammarError`. */
  constructor(source: string, externals: ExtraFunctions, hasEvent: boolean) {
    const elapsed: FunctionDeclaration = {
      arity: [0, 0],
      gives: 'number',
      apply: () => this.#run?.occasion.elapsed ?? 0,
    };
    this.source = source;
    this.syntax = parseProcedure(source, new Map([...externals, ...STAMPS, ['elapsed', elapsed]]), hasEvent);
    this.#body = this.#block(this.syntax.body);
  }

  /** If it throws, what it has not committed is lost, and `run.offset` says where it stood. */
  execute(run: Run<Tag>): void {
    this.#run = run;
    try {
      this.#body(run);
    } finally {
      this.#run = undefined;
    }
    run.finish();
  }

  #block(block: Block): Step<Tag> {
    const steps = block.map((statement) => ({ offset: statement.offset, step: this.#statement(statement) }));
    return (run) => {
      for (const { offset, step } of steps) {
        run.offset = offset;
        run.spend(1);
        const jump = step(run);
        if (jump) return jump;
      }
      return undefined;
    };
  }

  #statement(statement: Statement): Step<Tag> {
    switch (statement.kind) {
      case 'if': {
        const condition = this.#expression(statement.condition);
        const then = this.#block(statement.then);
        const otherwise = this.#block(statement.otherwise);
        return (run) => (isGoodAndTrue(condition(run)) ? then(run) : otherwise(run));
      }
      case 'while': {
        const condition = this.#expression(statement.condition);
        return this.#loop(statement, (run) => () => isGoodAndTrue(condition(run)));
      }
      case 'for': {
        const list = this.#tag(statement.list);
        return this.#loop(statement, (run) => {
          const items = run.machine.itemsOf(list(run));
          let index = 0;
          return () => {
            const item = items[index++];
            if (item) run.items[statement.slot] = item;
            return item !== undefined;
          };
        });
      }
      case 'break':
      case 'continue':
      case 'return':
        return () => statement.kind;
      default: {
        const act = this.#action(statement);
        return (run) => void act(run);
      }
    }
  }

  /** `start` gives what moves the loop on to its next round. */
  #loop(
    { body, offset }: { body: Block; offset: number },
    start: (run: Run<Tag>) => () => boolean,
  ): Step<Tag> {
    const round = this.#block(body);
    return (run) => {
      for (const goesOn = start(run); goesOn();) {
        const jump = round(run);
        if (jump === 'return') return jump;
        if (jump === 'break') break;
        run.offset = offset;
        run.spend(1);
      }
      return undefined;
    };
  }

  #action(
    statement: Extract<Statement, { kind: 'assign' | 'log' | 'call' | 'alarms' }>,
  ): (run: Run<Tag>) => unknown {
    switch (statement.kind) {
      case 'assign':
        return this.#assignment(statement);
      case 'call':
        return this.#expression(statement.call);
      case 'log': {
        const args = statement.args.map((argument) => this.#expression(argument));
        return (run) => {
          run.spend(COST_OF_PUBLISHING);
          run.machine.log(args.map((argument) => describe(argument(run))).join(' '));
        };
      }
      case 'alarms': {
        const target = this.#tag(statement.target);
        const name = statement.name && this.#expression(statement.name);
        return (run) => {
          const tag = target(run);
          const named = name && describe(name(run));
          run.atEnd(() => run.machine.switchAlarms(tag, named, statement.enables));
        };
      }
    }
  }

  #assignment({
    target,
    value,
    commits = false,
  }: Extract<Statement, { kind: 'assign' }>): (run: Run<Tag>) => void {
    const access = accessOf(this.syntax, target);
    const evaluate = this.#expression(value);
    if (access.kind === 'variable') return (run) => run.setVariable(access.slot, evaluate(run));
    if (access.kind === 'event') {
      return (run) => {
        const { value: given } = evaluate(run);
        const taken =
          given === null ? null : convertTo(access.field === 'severity' ? 'int' : 'string', given);
        if (
          taken === null ||
          (typeof taken === 'number' && (taken < SEVERITY.least || taken > SEVERITY.most))
        )
          throw new Error(
            `event.${access.field} was given ${access.field === 'severity' ? `no number from ${SEVERITY.least} to ${SEVERITY.most}` : 'no value'}`,
          );
        run.atEnd(() => run.occasion.event && (run.occasion.event[access.field] = taken));
      };
    }
    const tag = this.#tag(target);
    return (run) => {
      if (commits) run.spend(COST_OF_PUBLISHING);
      run.assign(tag(run), evaluate(run), commits);
    };
  }

  #expression(expression: Expression): (run: Run<Tag>) => Sample {
    const program = compileExpression(expression);
    const inputs = program.references.map((path): Input => {
      const read = this.#reader(path);
      return () => (this.#run ? this.#run.charge(read(this.#run)) : NEVER_READ);
    });
    return (run) => {
      run.spend(program.cost);
      return run.charge(program.run(inputs, run.occasion.now));
    };
  }

  #reader(path: PathReference): (run: Run<Tag>) => Sample {
    const access = accessOf(this.syntax, path);
    if (access.kind === 'event') return ({ occasion }) => constant(occasion.event?.[access.field] ?? '');
    if (access.kind === 'variable')
      return ({ variables }) =>
        readAttribute({ description: VARIABLE, state: variables[access.slot] ?? NEVER_READ }, path.attribute);
    const tag = this.#tag(path);
    return (run) => {
      // A stamp belongs to the assignment that made it, not to whatever reads the tag afterwards.
      const { value, quality, time } = readAttribute(run.view(tag(run)), path.attribute);
      return { value, quality, time };
    };
  }

  #tag(path: PathReference): (run: Run<Tag>) => Tag {
    const access = accessOf(this.syntax, path);
    return ({ occasion, items, machine }) => {
      const tag =
        access.kind === 'tag'
          ? occasion.tags[access.index]
          : access.kind === 'item'
            ? items[access.slot]
            : undefined;
      if (!tag) throw new Error('The procedure is not tied to its tags.');
      return access.kind === 'item' && access.names.length > 0 ? machine.member(tag, access.names) : tag;
    };
  }
}

function describe({ value, quality }: Sample): string {
  return value === null ? '???' : `${toText(value)}${isGood(quality) ? '' : ' (bad)'}`;
}
