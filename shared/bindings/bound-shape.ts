import { hasRole, type Identity } from '../model/roles.ts';
import { isBlinkOn, isBlinkRate, type Appearance, type Evaluate, type Moment } from './appearance.ts';
import { bindCommand, type BoundCommand } from './bound-command.ts';
import { Binder, type TagSource } from './bound-expression.ts';
import { bindDynamic, spoil } from './evaluate-dynamic.ts';
import { liveInstances, type Instance } from './instances.ts';
import { isCommand, isDynamic, namesCommand, propertiesOf, type Dynamic, type Markup } from './markup.ts';
import { isProperty, type Property } from './properties.ts';
import type { MarkupEntry } from './shape-markup.ts';
import { faultInTargets } from './validate-dynamic.ts';

/** All that a screen's bindings can read. */
export interface ScreenInputs extends TagSource {
  readonly identity: Identity | null;
}

/** An instance with markup, tied to its tags. It knows nothing of how it is drawn. */
export class BoundShape {
  readonly instance: Instance;
  readonly commands: BoundCommand[] = [];
  /** The dynamic behind each property that it drives. */
  readonly dynamics = new Map<Property, Dynamic>();
  /** Every property that its appearance can hold. */
  readonly properties = new Set<Property>();
  readonly #binder: Binder;
  readonly #inputs: ScreenInputs;
  readonly #evaluators: Evaluate[] = [];
  /** They run last, because they overrule dynamics. */
  readonly #guards: Evaluate[] = [];

  constructor(instance: Instance, inputs: ScreenInputs) {
    this.instance = instance;
    this.#inputs = inputs;
    this.#binder = new Binder(instance, inputs);
    for (const entry of instance.entries) {
      if (entry.markup) this.#bind(entry.markup);
      else this.#bindFault(entry);
    }
  }

  get paths(): ReadonlySet<string> {
    return this.#binder.paths;
  }

  get usesClock(): boolean {
    return this.#binder.usesClock;
  }

  /** True for a shape whose markup, such as a plain scope, needs nothing done at run time. */
  get isIdle(): boolean {
    return this.#evaluators.length + this.#guards.length + this.commands.length === 0;
  }

  evaluate(moment: Moment): Appearance {
    const appearance: Appearance = { values: {}, bad: false, blinks: false, dimmed: false };
    for (const evaluate of this.#evaluators) evaluate(moment, appearance);
    for (const guard of this.#guards) guard(moment, appearance);
    const rate = appearance.values.blink;
    if (isBlinkRate(rate)) {
      appearance.blinks = true;
      appearance.dimmed = isBlinkOn(rate, moment.now);
    }
    return appearance;
  }

  #bind(markup: Markup): void {
    if (isDynamic(markup)) {
      this.#evaluators.push(bindDynamic(markup, this.#binder));
      if (faultInTargets(markup, this.instance.element))
        this.#guards.push((_moment, appearance) => (appearance.bad = true));
      for (const property of propertiesOf(markup)) {
        this.dynamics.set(property, markup);
        this.properties.add(property);
      }
    } else if (isCommand(markup)) {
      this.commands.push(bindCommand(markup, this.#binder));
    } else if (markup.kind === 'access') {
      this.#guard(markup.otherwise === 'hide' ? 'visible' : 'enabled', () =>
        hasRole(this.#inputs.identity, markup.role),
      );
    } else if (markup.kind === 'scope' && markup.missing === 'hide') {
      const objectOf = this.#binder.watch(this.instance.scope);
      this.#guard('visible', () => objectOf() !== undefined);
    }
  }

  #guard(property: 'visible' | 'enabled', allows: () => boolean): void {
    this.properties.add(property);
    this.#guards.push((_moment, { values }) => {
      if (!allows()) values[property] = false;
    });
  }

  /** Markup that cannot be read must not pass for markup that works. */
  #bindFault({ element, fault }: MarkupEntry): void {
    if (namesCommand(element.localName)) {
      this.commands.push({
        event: 'click',
        prepare: () => ({ kind: 'refused', reason: `This command cannot run: ${fault?.message ?? ''}` }),
      });
      return;
    }
    if (element.localName === 'access') this.#guard('enabled', () => false);
    const named = [
      element.attributes.prop,
      ...element.elements.flatMap((row) => Object.keys(row.attributes)),
    ];
    const properties = named.filter((name) => name !== undefined && isProperty(name));
    for (const property of properties) this.properties.add(property);
    this.#guards.push((_moment, appearance) => {
      appearance.bad = true;
      for (const property of properties) spoil(appearance, property);
    });
  }
}

export function bindShapes(root: Instance, inputs: ScreenInputs): BoundShape[] {
  return liveInstances(root)
    .filter((instance) => instance.entries.length > 0)
    .map((instance) => new BoundShape(instance, inputs))
    .filter((shape) => !shape.isIdle);
}
