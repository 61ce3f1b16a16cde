import { printPath } from '../grammar/print-expression.ts';
import { toNumber } from '../model/sample.ts';
import type { Binder } from './bound-expression.ts';
import { bindCondition, bindOperand, type BoundCommand, refuse } from './intents.ts';
import { type Command, usualEventOf } from './markup.ts';
import { isOwnPath, resolveArgs } from './scope.ts';

export function bindCommand(command: Command, binder: Binder): BoundCommand {
  const obstacle = bindCondition(command.if, binder);
  const intend = bindIntent(command, binder);
  const path = 'tag' in command ? binder.resolve(command.tag) : undefined;
  return {
    event: command.on ?? usualEventOf(command.kind),
    path,
    isStep: command.kind === 'inc' || command.kind === 'dec' || (path !== undefined && isOwnPath(path)),
    navigates: !('tag' in command),
    confirm: command.confirm,
    prepare: (now) => obstacle(now) ?? intend(now),
  };
}

function bindIntent(command: Command, binder: Binder): BoundCommand['prepare'] {
  if (command.kind === 'button') return () => ({ kind: 'press', group: command.group, state: command.state });
  if (command.kind === 'open') {
    const args = resolveArgs(command.parts, binder.scope);
    const lost = command.parts.find(({ name }) => !Object.hasOwn(args, name));
    const { screen, frame } = command;
    return () =>
      lost ? refuse('unknown-path', printPath(lost.path)) : { kind: 'open', screen, args, frame };
  }

  const path = binder.resolve(command.tag);
  if (path === undefined) return () => refuse('unknown-path', printPath(command.tag));
  switch (command.kind) {
    case 'set':
      return bindOperand(command.value, binder, path, (value) => ({ kind: 'write', path, value }));
    case 'inc':
    case 'dec':
      return bindOperand(command.value, binder, path, (value) => {
        const by = toNumber(value) * (command.kind === 'inc' ? 1 : -1);
        return Number.isFinite(by) ? { kind: 'adjust', path, by } : refuse('bad-value', path);
      });
    case 'toggle':
      return () => ({ kind: 'toggle', path, mask: command.mask });
    case 'momentary':
      return () => ({ kind: 'hold', path });
    case 'enter':
      // The question shows the tag's unit, range and present value.
      binder.watch(path);
      return () => ({ kind: 'enter', path });
    case 'acknowledge':
      return () => ({ kind: 'acknowledge', path });
  }
}
