import type { BoundCommand } from '../../shared/bindings/bound-command.ts';
import type { Instance } from '../../shared/bindings/instances.ts';
import type { CommandEvent } from '../../shared/bindings/markup.ts';
import { markupOfKind } from '../../shared/bindings/shape-markup.ts';
import { hasRole } from '../../shared/model/roles.ts';
import { sentenceOf } from '../link/api.ts';
import type { Feed } from '../link/feed.ts';
import type { AnimatedShape, Animator } from '../renderer/animator.ts';
import { setOrRemove } from '../renderer/dom.ts';
import type { Drawing } from '../renderer/drawing.ts';
import type { Marks } from '../renderer/marks.ts';
import { Gestures } from './gestures.ts';

/** The person at the screen, as a command sees them. */
export interface Operator {
  confirm(question: string): Promise<boolean>;
  tellFailure(reason: string): void;
}

const OUTCOME_SHOWN = { done: 500, failed: 2500 } as const;

/** Runs a screen's commands, and shows on each control that it is pending, done or failed. */
export class ScreenCommands {
  readonly #animator: Animator;
  readonly #marks: Marks;
  readonly #feed: Feed;
  readonly #operator: Operator;
  readonly #gestures: Gestures<AnimatedShape>;
  readonly #pending = new Set<AnimatedShape>();
  #enabled = false;
  #disposed = false;

  constructor(drawing: Drawing, animator: Animator, marks: Marks, feed: Feed, operator: Operator) {
    this.#animator = animator;
    this.#marks = marks;
    this.#feed = feed;
    this.#operator = operator;
    this.#gestures = new Gestures(drawing.svg, {
      find: (node, event) =>
        this.#lineage(drawing.projection.instanceAt(node)).find((each) => commandsOn(each, event).length > 0),
      fire: (control, event) => void this.#run(control, event),
    });
    for (const { node } of this.#controls()) {
      node.setAttribute('data-mnemo-command', '');
      node.setAttribute('role', 'button');
      node.setAttribute('tabindex', '0');
      for (const type of ['focus', 'blur']) {
        node.addEventListener(type, () => {
          marks.set(node, 'focus', node.matches(':focus-visible'));
        });
      }
    }
  }

  set enabled(enabled: boolean) {
    this.#enabled = enabled;
    for (const { node, appearance } of this.#controls()) {
      setOrRemove(
        node,
        'aria-disabled',
        enabled && appearance?.values.enabled !== false ? undefined : 'true',
      );
    }
  }

  dispose(): void {
    this.#gestures.dispose();
    this.#disposed = true;
  }

  #controls(): AnimatedShape[] {
    return [...this.#animator.shapes].filter(({ shape }) => shape.commands.length > 0);
  }

  /** The bound shapes from an instance outwards. */
  #lineage(start: Instance | undefined): AnimatedShape[] {
    const shapes: AnimatedShape[] = [];
    for (let instance = start; instance; instance = instance.parent) {
      const shape = this.#animator.shapeOf(instance);
      if (shape) shapes.push(shape);
    }
    return shapes;
  }

  /** A clone and its original are one control, so the commands of both run. */
  #commandsOf(control: AnimatedShape, event: CommandEvent): BoundCommand[] {
    const commands = commandsOn(control, event);
    for (let part = control.shape.instance; part.parent?.original === part; part = part.parent) {
      commands.push(...commandsOn(this.#animator.shapeOf(part.parent), event));
    }
    return commands;
  }

  #obstacle(control: AnimatedShape, event: CommandEvent): string | undefined {
    if (!this.#enabled || this.#disposed) return 'Commands are off while the screen is not live.';
    const lineage = this.#lineage(control.shape.instance);
    const { identity } = this.#feed;
    const missing = lineage
      .flatMap(({ shape }) => markupOfKind(shape.instance.entries, 'access'))
      .find(({ role }) => !hasRole(identity, role));
    if (missing) return identity ? `This needs the role "${missing.role}".` : 'Sign in to operate.';
    // What a press has started must be ended, even if the press itself disabled the control.
    const isOff = ({ appearance }: AnimatedShape): boolean =>
      appearance?.values.enabled === false || appearance?.values.visible === false;
    return event !== 'release' && lineage.some(isOff) ? 'This control is disabled.' : undefined;
  }

  async #run(control: AnimatedShape, event: CommandEvent): Promise<void> {
    // Repeats must not pile up behind a slow device.
    if (event === 'hold' && this.#pending.has(control)) return;
    this.#pending.add(control);
    try {
      for (const command of this.#commandsOf(control, event)) {
        if (!(await this.#runOne(control, command))) break;
      }
    } catch (error) {
      if (event === 'hold') this.#gestures.release();
      this.#showOutcome(control, 'failed');
      this.#operator.tellFailure(sentenceOf(error));
    } finally {
      this.#pending.delete(control);
      this.#marks.set(control.node, 'pending', false);
    }
  }

  /** Returns false when the operator declines, which ends the whole gesture. */
  async #runOne(control: AnimatedShape, command: BoundCommand): Promise<boolean> {
    const prepare = (): ReturnType<BoundCommand['prepare']> => {
      const obstacle = this.#obstacle(control, command.event);
      const intent =
        obstacle === undefined
          ? command.prepare(Date.now())
          : ({ kind: 'refused', reason: obstacle } as const);
      if (intent.kind === 'refused') throw new Error(intent.reason);
      return intent;
    };
    let intent = prepare();
    if (intent.kind === 'write' && command.confirm !== undefined) {
      if (!(await this.#operator.confirm(command.confirm))) return false;
      // The plant has moved on while the question was open.
      intent = prepare();
      if (intent.kind === 'skipped') throw new Error('Its condition no longer holds.');
    }
    if (intent.kind !== 'write') return true;
    this.#marks.set(control.node, 'pending', true);
    await this.#feed.write(intent.path, intent.value);
    this.#showOutcome(control, 'done');
    return true;
  }

  #showOutcome({ node }: AnimatedShape, outcome: keyof typeof OUTCOME_SHOWN): void {
    this.#marks.set(node, outcome, true);
    setTimeout(() => {
      this.#marks.set(node, outcome, false);
    }, OUTCOME_SHOWN[outcome]);
  }
}

function commandsOn(control: AnimatedShape | undefined, event: CommandEvent): BoundCommand[] {
  return control?.shape.commands.filter((command) => command.event === event) ?? [];
}
