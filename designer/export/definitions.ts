import { type Attributes, plain, type PlainNode } from './plain-node.ts';

/** The gradients, clips and the like of a snapshot. They get new ids, because the screens in frames may share theirs. */
export class Definitions {
  readonly nodes: PlainNode[] = [];
  readonly #ids = new Map<unknown, Map<string, string>>();
  #count = 0;

  /** Gives the id of what `make` makes of a source. It is made once for each variant. */
  idOf(source: unknown, make: () => PlainNode, variant = ''): string {
    const variants = this.#ids.get(source) ?? new Map<string, string>();
    const known = variants.get(variant);
    if (known !== undefined) return known;
    // The id is known before the node is made, so a definition that refers to itself comes to an end.
    const id = `def${++this.#count}`;
    this.#ids.set(source, variants.set(variant, id));
    const node = make();
    this.nodes.push({ ...node, attributes: { ...node.attributes, id } });
    return id;
  }

  clipTo(shape: PlainNode): string {
    return `url(#${this.idOf(shape, () => plain('clipPath', {}, [shape]))})`;
  }

  /** The viewer greys and dims with CSS's filter functions, which other programs lack. */
  effectsOf({ opacity, filter }: CSSStyleDeclaration): Attributes {
    const amount = (name: string): number | undefined => {
      const [, text] = new RegExp(`${name}\\(([\\d.]+)\\)`).exec(filter) ?? [];
      return text === undefined ? undefined : Number(text);
    };
    const whole = Number(opacity) * (amount('opacity') ?? 1);
    const grey = amount('grayscale') ?? 0;
    const greying = (): PlainNode =>
      plain(
        'filter',
        { x: '-50%', y: '-50%', width: '200%', height: '200%', 'color-interpolation-filters': 'sRGB' },
        [plain('feColorMatrix', { type: 'saturate', values: 1 - grey })],
      );
    return plain('g', {
      opacity: whole < 1 ? whole : undefined,
      filter: grey > 0 ? `url(#${this.idOf(grey, greying)})` : undefined,
    }).attributes;
  }
}
