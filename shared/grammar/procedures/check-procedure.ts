import { KindChecker, kindOfReading } from '../check-kinds.ts';
import type { ValueKind } from '../functions.ts';
import type { PathReference } from '../path-reference.ts';
import { printPath } from '../print-expression.ts';
import { accessOf, type Block, type Procedure } from './procedure.ts';

/** Throws `GrammarError` at the first mismatch of text and number. A variable keeps the kind that it starts with. */
export function checkKinds(
  procedure: Procedure,
  kindOfTag: (path: PathReference) => ValueKind | undefined,
): void {
  const variables = new Map<number, ValueKind | undefined>();
  const kindOf = (path: PathReference): ValueKind | undefined => {
    const access = accessOf(procedure, path);
    if (access.kind === 'event') return access.field === 'severity' ? 'number' : 'text';
    if (access.kind !== 'variable') return kindOfTag(path);
    return path.attribute === 'value' ? variables.get(access.slot) : kindOfReading(undefined, path.attribute);
  };
  const checker = new KindChecker(kindOf);

  const check = (block: Block): void => {
    for (const statement of block) {
      checker.offset = statement.offset;
      switch (statement.kind) {
        case 'assign': {
          const { target, value, declares } = statement;
          const access = accessOf(procedure, target);
          if (declares && access.kind === 'variable') variables.set(access.slot, checker.kindOf(value));
          else checker.expect(value, kindOf(target), printPath(target));
          break;
        }
        case 'if':
          checker.expect(statement.condition, 'number', 'a condition');
          check([...statement.then, ...statement.otherwise]);
          break;
        case 'while':
          checker.expect(statement.condition, 'number', 'a condition');
          check(statement.body);
          break;
        case 'for':
          check(statement.body);
          break;
        case 'log':
          for (const argument of statement.args) checker.kindOf(argument);
          break;
        case 'call':
          checker.kindOf(statement.call);
          break;
        case 'alarms':
          if (statement.name) checker.expect(statement.name, 'text', "an alarm's name");
      }
    }
  };
  check(procedure.body);
}
