import { compileExpression } from '../compile-expression.ts';
import type { Expression } from '../expression.ts';
import type { ExtraFunctions } from '../functions.ts';
import { GrammarError } from '../grammar-error.ts';
import type { BinaryOperator } from '../operators.ts';
import { ExpressionParser } from '../parse-expression.ts';
import type { PathReference } from '../path-reference.ts';
import { TokenStream } from '../token-stream.ts';
import { KEYWORDS, Names } from './names.ts';
import type { Block, Procedure, Statement, PathUse } from './procedure.ts';

const COMPOUND: readonly BinaryOperator[] = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'];
const DEEPEST_NESTING = 100;

/** Throws `GrammarError`. Only a procedure that an event triggers can read `event`. */
export function parseProcedure(source: string, extras: ExtraFunctions, hasEvent = false): Procedure {
  return new ProcedureParser(source, extras, hasEvent).procedure();
}

class ProcedureParser {
  readonly #tokens: TokenStream;
  readonly #expressions: ExpressionParser;
  readonly #names: Names;
  #depth = 0;
  #loops = 0;

  constructor(source: string, extras: ExtraFunctions, hasEvent: boolean) {
    this.#tokens = new TokenStream(source, true);
    this.#expressions = new ExpressionParser(this.#tokens, 'plain', extras);
    this.#names = new Names(hasEvent);
  }

  procedure(): Procedure {
    const body = this.#statements();
    this.#tokens.expectEnd('a statement');
    return { body, uses: this.#names.uses, tagPaths: this.#names.tagPaths };
  }

  /** No statement can begin as the one before it might go on, so semicolons are optional. */
  #statements(): Block {
    const statements: Statement[] = [];
    while (this.#tokens.peek().kind !== 'end' && !this.#tokens.sees('}'))
      if (!this.#tokens.take(';')) statements.push(this.#statement());
    return statements;
  }

  #block(): Block {
    const tokens = this.#tokens;
    if (++this.#depth > DEEPEST_NESTING)
      throw new GrammarError(`expected at most ${DEEPEST_NESTING} levels of nesting`, tokens.peek().offset);
    const isBraced = tokens.take('{');
    const block = this.#names.inBlock(() => (isBraced ? this.#statements() : [this.#statement()]));
    if (isBraced) tokens.expect('}');
    else tokens.take(';');
    this.#depth--;
    return block;
  }

  #loopBody(): Block {
    this.#loops++;
    const body = this.#block();
    this.#loops--;
    return body;
  }

  #takeWord(word: string): boolean {
    const { kind, text } = this.#tokens.peek();
    const isThere = kind === 'name' && text === word;
    if (isThere) this.#tokens.next();
    return isThere;
  }

  #statement(): Statement {
    const tokens = this.#tokens;
    const { kind, text, offset } = tokens.peek();
    if (this.#takeWord('var')) return this.#declaration(offset);
    if (this.#takeWord('commit')) return this.#assignment(offset, true);
    if (this.#takeWord('for')) return this.#names.inBlock(() => this.#loop(offset));
    if (this.#takeWord('while'))
      return { kind: 'while', offset, condition: this.#condition(), body: this.#loopBody() };
    if (this.#takeWord('if'))
      return {
        kind: 'if',
        offset,
        condition: this.#condition(),
        then: this.#block(),
        otherwise: this.#takeWord('else') ? this.#block() : [],
      };
    for (const jump of ['break', 'continue', 'return'] as const) {
      if (!this.#takeWord(jump)) continue;
      if (jump !== 'return' && this.#loops === 0)
        throw new GrammarError(`expected "${jump}" only inside a loop`, offset);
      return { kind: jump, offset };
    }
    if (kind === 'name' && tokens.sees('(', 1)) return this.#call(text, offset);
    if (kind === 'name' ? KEYWORDS.includes(text) : kind !== 'anchor' && kind !== 'quoted-path')
      throw tokens.unexpected('a statement');
    return this.#assignment(offset, false);
  }

  #expression(): Expression {
    const { offset } = this.#tokens.peek();
    const expression = this.#expressions.expression();
    for (const path of compileExpression(expression).references) this.#names.note(path, 'read', offset);
    return expression;
  }

  #path(role: PathUse['role']): PathReference {
    const { offset } = this.#tokens.peek();
    const path = this.#expressions.path();
    this.#names.note(path, role, offset);
    return path;
  }

  #condition(): Expression {
    this.#tokens.expect('(');
    const condition = this.#expression();
    this.#tokens.expect(')');
    return condition;
  }

  #name(): string {
    if (this.#tokens.peek().kind !== 'name') throw this.#tokens.unexpected("a variable's name");
    return this.#tokens.next().text;
  }

  #declaration(offset: number): Statement {
    const name = this.#name();
    this.#tokens.expect('=');
    const value = this.#expression();
    const target: PathReference = { anchor: { kind: 'current' }, names: [name], attribute: 'value' };
    this.#names.declare(name, offset);
    this.#names.note(target, 'write', offset);
    return { kind: 'assign', offset, target, value, declares: true };
  }

  #loop(offset: number): Statement {
    this.#tokens.expect('(');
    this.#takeWord('var');
    const name = this.#name();
    if (!this.#takeWord('in')) throw this.#tokens.unexpected('"in", as in for (pump in Pumps)');
    const list = this.#path('list');
    this.#tokens.expect(')');
    return {
      kind: 'for',
      offset,
      list,
      slot: this.#names.declare(name, offset, list),
      body: this.#loopBody(),
    };
  }

  #assignment(offset: number, commits: boolean): Statement {
    const tokens = this.#tokens;
    const target = this.#path('write');
    const kind = this.#names.uses.get(target)?.access.kind;
    if (commits && (kind === 'variable' || kind === 'event'))
      throw new GrammarError('expected a tag after "commit"', offset);
    if (tokens.take('=')) return { kind: 'assign', offset, target, commits, value: this.#expression() };

    const operator = COMPOUND.find((sign) => tokens.sees(sign));
    const isStep = (operator === '+' || operator === '-') && tokens.sees(operator, 1);
    if (!operator || !(isStep || tokens.sees('=', 1))) throw tokens.unexpected('"=" or another assignment');
    tokens.next();
    tokens.next();
    const present = { ...target };
    this.#names.note(present, 'read', offset);
    const right: Expression = isStep ? { kind: 'literal', value: 1 } : this.#expression();
    return {
      kind: 'assign',
      offset,
      target,
      commits,
      value: { kind: 'binary', operator, left: { kind: 'path', path: present }, right },
    };
  }

  #call(name: string, offset: number): Statement {
    const tokens = this.#tokens;
    const isOfAlarms = name === 'disableAlarms' || name === 'enableAlarms';
    if (name !== 'log' && !isOfAlarms) return { kind: 'call', offset, call: this.#expression() };
    tokens.next();
    tokens.expect('(');
    const target = isOfAlarms ? this.#path('alarms') : undefined;
    const args = target ? [] : [this.#expression()];
    while (!(target && args.length > 0) && tokens.take(',')) args.push(this.#expression());
    tokens.expect(')');
    return target
      ? { kind: 'alarms', offset, target, enables: name === 'enableAlarms', name: args[0] }
      : { kind: 'log', offset, args };
  }
}
