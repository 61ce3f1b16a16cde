import { hasRole, type Identity } from '../model/roles.ts';
import type { Appearance } from './appearance.ts';
import type { BoundShape } from './bound-shape.ts';
import type { CommandEvent } from './command-events.ts';
import type { Instance } from './instances.ts';
import type { BoundCommand } from './intents.ts';
import { markupOfKind } from './shape-markup.ts';

/** A bound shape as it looks now. */
export interface ShownShape {
  readonly shape: BoundShape;
  readonly appearance: Appearance | undefined;
}

export type Obstacle = { readonly kind: 'role'; readonly role: string } | { readonly kind: 'disabled' };

/** Says which commands a gesture on a screen means, and whether they may run. */
export class Controls<Shown extends ShownShape> {
  readonly #shownOf: (instance: Instance) => Shown | undefined;
  /** The control that was enabled when the latest press began. */
  #pressed: Shown | undefined;

  constructor(shownOf: (instance: Instance) => Shown | undefined) {
    this.#shownOf = shownOf;
  }

  /** The bound shapes from an instance outwards. */
  lineage(start: Instance | undefined): Shown[] {
    const shapes: Shown[] = [];
    for (let instance = start; instance; instance = instance.parent) {
      const shown = this.#shownOf(instance);
      if (shown) shapes.push(shown);
    }
    return shapes;
  }

  /** The innermost shape, at or around an instance, that answers an event. */
  controlAt(instance: Instance | undefined, event: CommandEvent): Shown | undefined {
    return this.lineage(instance).find((each) => commandsOn(each, event).length > 0);
  }

  /** A clone and its original are one control, so the commands of both run. Leaving the screen comes last. */
  commandsOf(control: Shown, event: CommandEvent): BoundCommand[] {
    const commands = commandsOn(control, event);
    for (let part = control.shape.instance; part.parent?.original === part; part = part.parent)
      commands.push(...commandsOn(this.#shownOf(part.parent), event));
    return commands.sort((a, b) => Number(a.navigates ?? false) - Number(b.navigates ?? false));
  }

  obstacle(control: Shown, event: CommandEvent, identity: Identity | null): Obstacle | undefined {
    const lineage = this.lineage(control.shape.instance);
    const missing = lineage
      .flatMap(({ shape }) => markupOfKind(shape.instance.entries, 'access'))
      .find(({ role }) => !hasRole(identity, role));
    if (missing) return { kind: 'role', role: missing.role };
    const isEnding = event === 'release' && control === this.#pressed;
    return !isEnding && lineage.some(isOff) ? { kind: 'disabled' } : undefined;
  }

  /** What a press has started must be ended, even if the press itself disables the control. */
  notePress(instance: Instance | undefined): void {
    const control = this.controlAt(instance, 'release');
    this.#pressed = this.lineage(control?.shape.instance).some(isOff) ? undefined : control;
  }
}

function isOff({ appearance }: ShownShape): boolean {
  return appearance?.values.enabled === false || appearance?.values.visible === false;
}

function commandsOn(control: ShownShape | undefined, event: CommandEvent): BoundCommand[] {
  return control?.shape.commands.filter((command) => command.event === event) ?? [];
}
