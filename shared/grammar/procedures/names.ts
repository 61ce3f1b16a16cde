import { isAttribute } from '../../model/attributes.ts';
import { suggestName } from '../../model/nearest-name.ts';
import { GrammarError } from '../grammar-error.ts';
import { offsetOfPath } from '../parse-expression.ts';
import type { PathReference } from '../path-reference.ts';
import { printPath } from '../print-expression.ts';
import { EVENT_FIELDS, type Access, type PathUse } from './procedure.ts';

export const KEYWORDS = 'var if else while for in break continue return commit true false'.split(' ');

interface Variable {
  readonly slot: number;
  /** Of the variable of a `for`. */
  readonly list?: PathReference;
}

/** Knows which variables are declared at the parser's place, and so what each path stands for. */
export class Names {
  readonly uses = new Map<PathReference, PathUse>();
  readonly tagPaths: PathReference[] = [];
  readonly #hasEvent: boolean;
  readonly #blocks = [new Map<string, Variable>()];
  #slots = 0;

  constructor(hasEvent: boolean) {
    this.#hasEvent = hasEvent;
  }

  inBlock<Result>(parse: () => Result): Result {
    this.#blocks.push(new Map());
    const result = parse();
    this.#blocks.pop();
    return result;
  }

  declare(name: string, offset: number, list?: PathReference): number {
    if (KEYWORDS.includes(name) || isAttribute(name) || name === 'me' || name === 'event')
      throw new GrammarError(`"${name}" has a meaning of its own; choose another name`, offset);
    if (this.#find(name)) throw new GrammarError(`"${name}" is already declared`, offset);
    this.#blocks.at(-1)?.set(name, { slot: this.#slots, list });
    return this.#slots++;
  }

  note(path: PathReference, role: PathUse['role'], around: number): void {
    const offset = offsetOfPath(path) ?? around;
    const access = this.#accessOf(path, offset);
    const refuse = (message: string): never => {
      throw new GrammarError(`${printPath(path)} ${message}`, offset);
    };
    if (role !== 'read' && path.attribute !== 'value')
      refuse(
        role === 'write'
          ? 'cannot be assigned; set quality and time with VQ, VT or VQT'
          : 'is an attribute; expected a tag',
      );
    if ((role === 'list' || role === 'alarms') && (access.kind === 'variable' || access.kind === 'event'))
      refuse('is a single value; expected a tag');
    if (role === 'write' && access.kind === 'event' && access.field === 'condition')
      refuse('can only be read');
    this.uses.set(path, { access, role, offset });
  }

  #find(name: string | undefined): Variable | undefined {
    return this.#blocks.map((block) => block.get(name ?? '')).find(Boolean);
  }

  #accessOf(path: PathReference, offset: number): Access {
    const [first, ...names] = path.anchor.kind === 'current' ? path.names : [];
    const variable = this.#find(first);
    if (variable?.list) return { kind: 'item', slot: variable.slot, names, list: variable.list };
    if (variable) {
      if (names.length > 0 || !['value', 'quality', 'good', 'time'].includes(path.attribute))
        throw new GrammarError(
          `"${first ?? ''}" is a variable, which has only a value, a quality and a time`,
          offset,
        );
      return { kind: 'variable', slot: variable.slot };
    }
    if (first !== 'event' || !this.#hasEvent) return { kind: 'tag', index: this.tagPaths.push(path) - 1 };
    const field = EVENT_FIELDS.find((each) => each === names.join('.'));
    if (!field)
      throw new GrammarError(
        `an event has no "${names.join('.')}"${suggestName(names.join('.'), EVENT_FIELDS)}`,
        offset,
      );
    return { kind: 'event', field };
  }
}
