import { hasRole, type Identity } from '../model/roles.ts';
import { namesUnknownColour } from '../palette/references.ts';
import { type Appearance, type Evaluate, isBlinkOn, isBlinkRate } from './appearance.ts';
import { bindCommand } from './bound-command.ts';
import { Binder, type TagSource } from './bound-expression.ts';
import { bindDynamic, spoil } from './evaluate-dynamic.ts';
import { type Instance, liveInstances } from './instances.ts';
import { type BoundCommand, refuse } from './intents.ts';
import {
  type Dynamic,
  isCommand,
  isDynamic,
  isWidget,
  type Markup,
  namesCommand,
  propertiesOf,
  type Widget,
} from './markup.ts';
import type { Moment } from './moment.ts';
import { isProperty, type Property } from './properties.ts';
import { pathOfButton } from './scope.ts';
import type { MarkupEntry } from './shape-markup.ts';
import { faultInTargets } from './validate-dynamic.ts';
import type { BoundWidget } from './widgets/descriptor.ts';
import { behaviourOf, type WidgetView } from './widgets/registry.ts';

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
  widget: BoundWidget<object> | undefined;
  /** On a button, whether it is the one of its group that is pressed. */
  isPressed: (() => boolean) | undefined;
  readonly #binder: Binder;
  readonly #inputs: ScreenInputs;
  readonly #evaluators: Evaluate[] = [];
  /** They run last, because they overrule dynamics. */
  readonly #guards: Evaluate[] = [];

  constructor(instance: Instance, inputs: ScreenInputs) {
    this.instance = instance;
    this.#inputs = inputs;
    this.#binder = new Binder(instance.scope, inputs);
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
    const appearance: Appearance = {
      values: {},
      bad: false,
      forced: this.#binder.readsForced,
      blinks: false,
      dimmed: false,
    };
    for (const evaluate of this.#evaluators) evaluate(moment, appearance);
    for (const guard of this.#guards) guard(moment, appearance);
    const { fill, stroke, blink: rate } = appearance.values;
    const { palette } = moment;
    if (palette && (namesUnknownColour(fill, palette) || namesUnknownColour(stroke, palette)))
      appearance.bad = true;
    if (isBlinkRate(rate)) {
      appearance.blinks = true;
      appearance.dimmed = isBlinkOn(rate, moment.realNow ?? moment.now);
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
      if (markup.kind !== 'button') return;
      const buttonOf = this.#binder.watch(pathOfButton(markup));
      this.isPressed = () => buttonOf()?.state.value === true;
    } else if (isWidget(markup)) {
      this.#bindWidget(markup);
    } else if (markup.kind === 'access') {
      this.#guard(markup.otherwise === 'hide' ? 'visible' : 'enabled', () =>
        hasRole(this.#inputs.identity, markup.role),
      );
    } else if (markup.kind === 'scope' && markup.missing === 'hide') {
      const objectOf = this.#binder.watch(this.instance.scope.path);
      this.#guard('visible', () => objectOf() !== undefined);
    }
  }

  #bindWidget(markup: Widget): void {
    this.widget = behaviourOf(markup).bind(markup, this.#binder);
    const { look, commandFor, isEnabled } = this.widget;
    if (commandFor) this.properties.add('enabled');
    this.#guards.push((moment, appearance) => {
      if (isEnabled && !isEnabled(moment.now)) appearance.values.enabled = false;
      // The view comes from the descriptor of this very kind, which the compiler cannot follow.
      appearance.widget = { kind: markup.kind, ...look(moment, appearance) } as WidgetView;
    });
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
      this.commands.push({ event: 'click', prepare: () => refuse('mistake', fault?.message) });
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
