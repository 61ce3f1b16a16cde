import { msg } from '@lit/localize';
import type { TagSource } from '../../shared/bindings/bound-expression.ts';
import type { CommandEvent } from '../../shared/bindings/command-events.ts';
import { Controls } from '../../shared/bindings/controls.ts';
import type { BoundCommand } from '../../shared/bindings/intents.ts';
import type { AnimatedShape, Animator } from '../renderer/animator.ts';
import type { Drawing } from '../renderer/drawing.ts';
import type { Marks } from '../renderer/marks.ts';
import { OperateEvent } from '../widgets/widget-element.ts';
import { type CommandContext, CommandRunner, lackOfRole, type Occasion } from './command-runner.ts';
import { ControlStates } from './control-states.ts';
import { Gestures } from './gestures.ts';
import { Outcomes } from './outcomes.ts';

/** Finds the commands that a gesture means, and whether their control may run them. */
export class ScreenCommands {
  readonly #controls: Controls<AnimatedShape>;
  readonly #around: CommandContext;
  readonly #runner: CommandRunner;
  readonly #outcomes: Outcomes;
  readonly #states: ControlStates;
  readonly #gestures: Gestures<AnimatedShape>;
  readonly #running = new Set<AnimatedShape>();
  /** Stands for the press that is down now. */
  #press: object | undefined;
  #isLive = false;

  constructor(drawing: Drawing, animator: Animator, marks: Marks, values: TagSource, around: CommandContext) {
    const controls = (this.#controls = new Controls((instance) => animator.shapeOf(instance)));
    this.#around = around;
    this.#runner = new CommandRunner(around, values);
    this.#outcomes = new Outcomes(marks);
    this.#states = new ControlStates(animator, marks);
    this.#gestures = new Gestures(drawing.svg, {
      find: (node, event) => controls.controlAt(drawing.projection.instanceAt(node), event),
      fire: (control, event, isRepeat) => {
        const commands = controls.commandsOf(control, event);
        if (!isRepeat || commands.some(({ isStep }) => isStep)) void this.#run(control, event, commands);
      },
      press: (node) => controls.notePress(drawing.projection.instanceAt(node)),
      release: () => {
        this.#press = undefined;
        this.#runner.releaseAll();
      },
    });
    drawing.svg.addEventListener(OperateEvent.type, (event) => {
      const [control] = controls.lineage(drawing.projection.instanceAt(event.target as Node));
      const commandFor = control?.shape.widget?.commandFor;
      if (commandFor && event instanceof OperateEvent)
        event.outcome = this.#run(control, 'click', [commandFor(event.value)]);
    });
  }

  /** To be called whenever values have changed. */
  update(isLive: boolean, isEverything: boolean): void {
    this.#isLive = isLive;
    if (isEverything) this.#states.update(isLive);
    if (isLive) this.#runner.review();
    else this.#runner.releaseAll();
  }

  showButtons(): void {
    this.#states.update(this.#isLive);
  }

  dispose(): void {
    this.#gestures.dispose();
    this.#runner.dispose();
    this.#isLive = false;
  }

  #obstacle(control: AnimatedShape, { event, navigates }: BoundCommand): Error | undefined {
    if (!this.#isLive && !navigates) return new Error(msg('Commands are off while the screen is not live.'));
    const { identity } = this.#around.feed;
    const obstacle = this.#controls.obstacle(control, event, identity);
    if (obstacle?.kind === 'role') return lackOfRole(identity, obstacle.role);
    return obstacle && new Error(msg('This control is disabled.'));
  }

  /** Resolves to whether all was carried out. */
  async #run(
    control: AnimatedShape,
    event: CommandEvent,
    commands: readonly BoundCommand[],
  ): Promise<boolean> {
    // Repeats must not pile up behind a slow device.
    if (event === 'hold' && this.#running.has(control)) return false;
    const { node } = control;
    const press = event === 'press' || event === 'hold' ? (this.#press ??= {}) : undefined;
    const occasion: Occasion = {
      control: node,
      isDown: () => press !== undefined && press === this.#press,
      obstacle: (command) => this.#obstacle(control, command),
      follow: (work) => this.#outcomes.follow(node, work),
      fail: (error) => {
        this.#outcomes.show(node, 'failed');
        this.#around.operator.tellFailure(error);
      },
    };
    this.#running.add(control);
    try {
      for (const command of commands) if (!(await this.#runner.run(command, occasion))) return false;
      return true;
    } catch (error) {
      if (event === 'hold' && occasion.isDown()) this.#gestures.release();
      occasion.fail(error);
      return false;
    } finally {
      this.#running.delete(control);
    }
  }
}
