import type { Appearance } from '../../../shared/bindings/appearance.ts';
import { bindShapes, type BoundShape } from '../../../shared/bindings/bound-shape.ts';
import { Controls, type ShownShape } from '../../../shared/bindings/controls.ts';
import { Instantiator, liveInstances, partsOf, type Instance } from '../../../shared/bindings/instances.ts';
import { OwnValues } from '../../../shared/bindings/own-values.ts';
import { isProperty, type Property } from '../../../shared/bindings/properties.ts';
import { isSupplyPath, screenScope } from '../../../shared/bindings/scope.ts';
import { readScreenMarkup } from '../../../shared/bindings/screen-markup.ts';
import { authoredId } from '../../../shared/bindings/symbols/symbol-copies.ts';
import { styleOf } from '../../../shared/diagram/extent.ts';
import { type DiagramShape, Network } from '../../../shared/diagram/network.ts';
import { hasBoundStroke, strokeOfSupply } from '../../../shared/diagram/supply-look.ts';
import { Supply } from '../../../shared/diagram/supply.ts';
import { declaredStyle } from '../../../shared/document/style.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import { PLAIN_NOTATION } from '../../../shared/grammar/notation.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { TagView } from '../../../shared/model/tag.ts';
import type { Call } from '../../../shared/navigation/place.ts';
import { noteOf } from '../../../shared/palette/drawn-colours.ts';
import { referenceTo } from '../../../shared/palette/references.ts';
import type { Bench } from './bench.ts';

const INHERITED: readonly Property[] = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'font-size',
  'font-weight',
  'cursor',
];
const UNBOUND: Partial<Record<Property, Scalar>> = { x: 0, y: 0, rotate: 0, scale: 1, flow: 0, opacity: 1 };

export function idOf({ element }: Instance): string | undefined {
  return element.id === undefined ? undefined : authoredId(element.id);
}

/** One open screen, evaluated as the viewer evaluates it, but not drawn. */
export class BenchScreen {
  readonly root: Instance;
  readonly values: OwnValues;
  readonly controls = new Controls((instance) => this.#shown(instance));
  readonly #bench: Bench;
  readonly #supply: Supply;
  readonly #shapes: ReadonlyMap<Instance, BoundShape>;

  constructor(document: SvgDocument, { screen, args }: Call, bench: Bench) {
    const markup = readScreenMarkup(document.root);
    const { model } = bench.plant.scan;
    const get = (path: string): TagView | undefined => {
      const description = model.describe(path);
      const tag = model.find(path);
      return description && tag && { description, state: tag.state };
    };
    this.#bench = bench;
    this.values = new OwnValues(markup.locals, screenScope(markup, args), { get }, markup.title ?? screen);
    this.root = new Instantiator(document).root(args);
    this.#supply = new Supply(new Network(this.root), this.values);
    const inputs = {
      get: (path: string) => (isSupplyPath(path) ? this.#presentSupply() : this.values).get(path),
      get identity() {
        return bench.identity;
      },
    };
    this.#shapes = new Map(bindShapes(this.root, inputs).map((shape) => [shape.instance, shape]));
  }

  /** The shapes with the last of these ids, inside shapes with the others. */
  find(ids: readonly string[]): Instance[] {
    return ids.reduce<Instance[]>(
      (holders, id) =>
        [...new Set(holders.flatMap(partsOf).flatMap((part) => liveInstances(part)))].filter(
          (each) => idOf(each) === id,
        ),
      [this.root],
    );
  }

  /** What a shape shows. `undefined` for what only a browser could measure. */
  read(instance: Instance, key: string): Scalar | undefined {
    const inside = liveInstances(instance).flatMap((part) => this.#shown(part) ?? []);
    const around = this.controls.lineage(throughClones(instance));
    const allow = (property: Property): boolean =>
      around.every(({ appearance }) => appearance.values[property] !== false);
    switch (key) {
      case 'bad':
      case 'forced':
        return inside.some(({ shape, appearance }) => appearance[key] && this.#isVisible(shape.instance));
      case 'pressed':
        return inside.some(({ shape }) => shape.isPressed?.());
      case 'supplied':
        return this.#supplyOf(this.#supply.network.shapeOf(instance));
      case 'reading':
        return inside
          .map(({ appearance: { widget } }) =>
            widget && 'reading' in widget ? widget.reading.text : undefined,
          )
          .find(Boolean);
      case 'enabled':
        return allow('enabled');
      case 'visible':
        return this.#isVisible(throughClones(instance));
      case 'text':
        return this.#textOf(instance).replace(/\s+/g, ' ').trim();
      case 'blink':
        return [...around, ...inside].some(({ appearance }) => appearance.blinks);
      case 'stroke':
        return this.#strokeOfPipe(instance) ?? this.#propertyOf(throughClones(instance), key);
      default:
        return isProperty(key) ? this.#propertyOf(throughClones(instance), key) : undefined;
    }
  }

  #shown(instance: Instance): (ShownShape & { appearance: Appearance }) | undefined {
    const shape = this.#shapes.get(instance);
    const drawn = (property: Property): Scalar | undefined => drawnValue(instance, property);
    return (
      shape && {
        shape,
        appearance: shape.evaluate({
          now: this.#bench.clock.now(),
          notation: PLAIN_NOTATION,
          palette: this.#bench.palette,
          drawn,
        }),
      }
    );
  }

  /** A scenario tells of no change, so supply is worked out whenever it is asked for. */
  #presentSupply(): Supply {
    this.#supply.update(this.#bench.clock.now());
    return this.#supply;
  }

  #supplyOf(shape: DiagramShape | undefined): Scalar | undefined {
    return shape && this.#presentSupply().stateOf(shape);
  }

  #strokeOfPipe(instance: Instance): string | undefined {
    const shape = this.#supply.network.shapeOf(instance);
    if (!shape?.line || !this.#supply.hasSources || hasBoundStroke(shape.line)) return undefined;
    return strokeOfSupply(this.#presentSupply().stateOf(shape), styleOf(shape.line, 'stroke') ?? 'none');
  }

  #isVisible(instance: Instance | undefined): boolean {
    if (!instance) return true;
    const bound = this.#shown(instance)?.appearance.values.visible;
    return (
      (bound ?? declaredStyle(instance.element, 'display') !== 'none') !== false &&
      this.#isVisible(instance.parent)
    );
  }

  #textOf(instance: Instance): string {
    const bound = this.#shown(instance)?.appearance.values.text;
    if (bound !== undefined) return String(bound);
    const isText = instance.element.is('text') || instance.element.is('tspan');
    const parts = [...(instance.original ? [instance.original] : []), ...instance.children];
    const texts = parts.map((part) =>
      part.kind === 'text'
        ? isText
          ? part.value
          : ''
        : part.element.is('title') || !this.#isVisible(part)
          ? ''
          : this.#textOf(part),
    );
    return texts.join(isText ? '' : ' ');
  }

  #propertyOf(instance: Instance, property: Property): Scalar | undefined {
    const { parent } = instance;
    const value = this.#shown(instance)?.appearance.values[property] ?? drawnValue(instance, property);
    const asksParent = parent && (INHERITED.includes(property) || parent.original === instance);
    return value ?? (asksParent ? this.#propertyOf(parent, property) : UNBOUND[property]);
  }
}

/** The original of a clone, through any further clones. */
export function throughClones(instance: Instance): Instance {
  return instance.original ? throughClones(instance.original) : instance;
}

/** Style sheets are not consulted. */
function drawnValue({ element }: Instance, property: Property): Scalar | undefined {
  const note = noteOf(element, property);
  if (note) return referenceTo(note.name);
  if (property === 'text') return element.ownText.trim();
  if (property === 'width' || property === 'height')
    return element.is('rect') ? Number(element.attributes[property]) : undefined;
  return INHERITED.includes(property) || property === 'opacity'
    ? declaredStyle(element, property)
    : undefined;
}
