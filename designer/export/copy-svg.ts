import { urlsIn } from '../../shared/document/references.ts';
import { invert, isUpright, type Matrix, multiply } from '../../shared/geometry/matrix.ts';
import { toScreen } from '../../viewer/renderer/measure.ts';
import { printTransform } from '../edits/transforms.ts';
import { copyHtml, copyHtmlChildren, type HtmlSetting } from './copy-html.ts';
import { Definitions } from './definitions.ts';
import { MARKERS } from './markers.ts';
import { type Attributes, grouped, plain, type PlainNode } from './plain-node.ts';
import { colourAttributes, fontAttributes, outlineAttributes } from './plain-styles.ts';
import { runNode, runsOfSvgText } from './text-runs.ts';

const BOX = ['x', 'y', 'width', 'height'];

/** The attributes that give each kind of shape its outline. */
const OUTLINES: Readonly<Record<string, readonly string[]>> = {
  rect: [...BOX, 'rx', 'ry'],
  circle: ['cx', 'cy', 'r'],
  ellipse: ['cx', 'cy', 'rx', 'ry'],
  line: ['x1', 'y1', 'x2', 'y2'],
  polyline: ['points'],
  polygon: ['points'],
  path: ['d', 'pathLength'],
  image: [...BOX, 'preserveAspectRatio'],
  use: BOX,
};

/** The attribute that gives a definition's units, and the lengths that are in them. */
const REGIONS: Readonly<Record<string, readonly [units: string, lengths: readonly string[]]>> = {
  mask: ['maskUnits', BOX],
  filter: ['filterUnits', BOX],
  linearGradient: ['gradientUnits', ['x1', 'y1', 'x2', 'y2']],
  radialGradient: ['gradientUnits', ['cx', 'cy', 'r']],
};

const CONTAINERS = ['g', 'a', 'switch', 'svg'];
/** Of a definition's attributes, these are styles, which its shapes state for themselves, or the page's own. */
const LEFT_OUT =
  /^(id|class|style|href|color|opacity|display|(data|aria|font|fill|stroke|stop|flood|marker)(-.*)?)$/;

/** Where an element is copied from. */
interface Source {
  /** From the window to its parent's coordinates. Absent inside a definition, which is not drawn where it stands. */
  readonly fromWindow?: Matrix;
  /** Inside a marker, the style of the shape that carries it. */
  readonly context?: CSSStyleDeclaration;
  /** Inside the original of a clone: the styles around that original, which give way to the clone's. */
  readonly replaced?: Attributes;
}

function targetOf(node: Element, link: string | null | undefined): Element | undefined {
  const root = node.getRootNode();
  const id = link?.slice(link.indexOf('#') + 1);
  return (id && root instanceof ShadowRoot ? root.getElementById(id) : undefined) ?? undefined;
}

/** A gradient or a pattern, and then those that it takes its attributes and its content from. */
function lineageOf(node: Element, found: Element[] = []): Element[] {
  const next = targetOf(node, node.getAttribute('href'));
  found.push(node);
  return next && !found.includes(next) && node.localName !== 'feImage' ? lineageOf(next, found) : found;
}

/** Copies what the browser draws, with the styles that it has worked out, and with nothing that is not drawn. */
export class SvgCopier {
  readonly definitions = new Definitions();

  /** Copies an HTML element that holds a drawing. */
  copyPage(page: Element, fromWindow: Matrix): PlainNode[] {
    return copyHtml(page, this.#htmlSetting(fromWindow));
  }

  #htmlSetting(fromWindow: Matrix): HtmlSetting {
    const copySvg = (svg: SVGSVGElement, around: Matrix): PlainNode[] =>
      grouped(
        { transform: printTransform(multiply(around, toScreen(svg))) },
        this.#copyChildren(svg, { fromWindow: around }),
      );
    return { definitions: this.definitions, fromWindow, copySvg };
  }

  #copyChildren(parent: Element, source: Source): PlainNode[] {
    const inner = { ...source, fromWindow: source.fromWindow && invert(toScreen(parent)) };
    // Of a switch's children, only the one that is drawn has a box.
    const children = [...parent.children].filter(
      (child) => parent.localName !== 'switch' || child.checkVisibility(),
    );
    return children.flatMap((child) => this.#copy(child, inner));
  }

  #copy(node: Element, source: Source): PlainNode[] {
    const style = getComputedStyle(node);
    if (!(node instanceof SVGGraphicsElement) || style.display === 'none') return [];
    const { fromWindow } = source;
    const matrix = fromWindow && multiply(fromWindow, toScreen(node));
    // A shape that is scaled to nothing has no coordinates inside it.
    if (matrix && !(Math.abs(matrix.a * matrix.d - matrix.b * matrix.c) > 0)) return [];
    const effects = this.definitions.effectsOf(style);
    const around = {
      id: node.getAttribute('data-id') ?? undefined,
      transform: matrix ? printTransform(matrix) : (node.getAttribute('transform') ?? undefined),
      ...effects,
      filter: effects.filter ?? this.#reference(node, style.filter),
      'clip-path': this.#reference(node, style.clipPath),
      mask: this.#reference(node, style.maskImage),
    };
    const inWindow = fromWindow && node.getBoundingClientRect();
    const content = this.#contentOf(node, style, source);
    const [only] = content;
    // A clip path may hold no group, and a file is easier to edit without needless ones.
    if (
      only &&
      content.length === 1 &&
      only.name !== 'g' &&
      !CONTAINERS.includes(node.localName) &&
      !only.attributes.transform &&
      node.localName !== 'foreignObject'
    )
      return [
        { ...only, attributes: { ...around, ...only.attributes, transform: around.transform }, inWindow },
      ];
    const whole = grouped(around, content, inWindow);
    return node instanceof SVGSVGElement && style.overflow !== 'visible' && whole.length > 0 && fromWindow
      ? grouped(
          { 'clip-path': this.definitions.clipTo(plain('rect', this.#outlineOf(node, BOX, true))) },
          whole,
        )
      : whole;
  }

  #contentOf(node: SVGGraphicsElement, style: CSSStyleDeclaration, source: Source): PlainNode[] {
    if (CONTAINERS.includes(node.localName)) return this.#copyChildren(node, source);
    if (node instanceof SVGForeignObjectElement) return source.fromWindow ? this.#copyForeign(node) : [];
    if (node instanceof SVGTextElement) {
      return runsOfSvgText(node).flatMap((run) => {
        const own = getComputedStyle(run.holder);
        const look = { ...fontAttributes(own), ...this.#lookOf(run.holder, source) };
        return own.visibility === 'visible' ? runNode(run, look) : [];
      });
    }
    const names = OUTLINES[node.localName];
    if (!names || style.visibility !== 'visible') return [];
    const outline = this.#outlineOf(node, names);
    if (node instanceof SVGPathElement && !outline.d) return [];
    const link = node.getAttribute('href');
    if (node instanceof SVGImageElement)
      return link ? [plain('image', { ...outline, 'xlink:href': link })] : [];
    if (node instanceof SVGUseElement) return this.#copyClone(node, targetOf(node, link), outline, source);
    const markers = (outline.d ?? outline.points ?? outline.x2) === undefined ? [] : MARKERS;
    const marked = markers.map(
      (name) => [name, this.#reference(node, style.getPropertyValue(name), style)] as const,
    );
    return [
      plain(node.localName, { ...outline, ...this.#lookOf(node, source), ...Object.fromEntries(marked) }),
    ];
  }

  /** Lengths are given as plain numbers, whatever their units were. */
  #outlineOf(node: Element, names: readonly string[], takesDefaults = false): Attributes {
    const entries = names.map((name): [string, string | number | undefined] => {
      const value: unknown = Reflect.get(node, name);
      const written = node.getAttribute(name) ?? undefined;
      const isLength =
        value instanceof SVGAnimatedLength &&
        (takesDefaults || (written !== undefined && written !== 'auto'));
      return [name, isLength ? value.animVal.value : written];
    });
    return plain('', Object.fromEntries(entries)).attributes;
  }

  #lookOf(node: Element, { context, replaced }: Source): Attributes {
    const style = getComputedStyle(node);
    const paint = (name: 'fill' | 'stroke'): Attributes => {
      const own = style[name];
      const given = own === 'context-fill' ? context?.fill : own === 'context-stroke' ? context?.stroke : own;
      const colour = given?.startsWith('url(') ? this.#reference(node, given) : given;
      const opacity = Number(style.getPropertyValue(`${name}-opacity`));
      return colourAttributes(name, `${name}-opacity`, colour ?? 'none', opacity);
    };
    const isDeclared = (name: string): boolean =>
      node.hasAttribute(name) || (node instanceof SVGElement && node.style.getPropertyValue(name) !== '');
    const look = Object.entries({ ...paint('fill'), ...paint('stroke'), ...outlineAttributes(style) });
    return Object.fromEntries(
      look.filter(([name, value]) =>
        replaced ? value !== replaced[name] || isDeclared(name) : name !== 'stroke' || value !== 'none',
      ),
    );
  }

  /** The renderer has expanded every clone but those in definitions, and those that hold an animation or context paint. */
  #copyClone(
    clone: SVGUseElement,
    original: Element | undefined,
    outline: Attributes,
    source: Source,
  ): PlainNode[] {
    if (!original?.parentElement || original.contains(clone)) return [];
    const { x = '0', y = '0', width, height } = outline;
    const inner = { context: getComputedStyle(clone), replaced: this.#lookOf(original.parentElement, {}) };
    inner.replaced.stroke ??= 'none';
    const content =
      original instanceof SVGSymbolElement
        ? [
            plain(
              'svg',
              { ...this.#ownAttributes(original), width, height },
              this.#copyChildren(original, inner),
            ),
          ]
        : this.#copy(original, inner);
    return [plain('g', { transform: `translate(${x} ${y})`, ...this.#lookOf(clone, source) }, content)];
  }

  #copyForeign(node: SVGForeignObjectElement): PlainNode[] {
    const { transform } = node.style;
    // The window gives only upright boxes, so turned content is set straight while it is measured.
    const isTurned = !isUpright(toScreen(node)) || toScreen(node).a < 0 || toScreen(node).d < 0;
    const { a, b, c, d, e, f } = invert(toScreen(node.parentNode));
    if (isTurned) node.style.transform = `matrix(${[a, b, c, d, e, f].join()})`;
    try {
      return copyHtmlChildren(node, this.#htmlSetting(invert(toScreen(node))));
    } finally {
      if (isTurned) node.style.transform = transform;
    }
  }

  /** Copies the definition that a style refers to, and returns the reference to that copy. */
  #reference(node: Element, value: string, context?: CSSStyleDeclaration): string | undefined {
    const target = targetOf(node, urlsIn(value)[0]);
    if (!target) return undefined;
    const variant = context ? `${context.fill} ${context.stroke}` : '';
    return `url(#${this.definitions.idOf(target, () => this.#copyDefinition(target, context), variant)})`;
  }

  #ownAttributes(node: Element): Attributes {
    const names = node.getAttributeNames().filter((name) => !LEFT_OUT.test(name) && !name.includes(':'));
    return Object.fromEntries(names.map((name) => [name, node.getAttribute(name) ?? undefined]));
  }

  #copyDefinition(node: Element, context?: CSSStyleDeclaration): PlainNode {
    const style = getComputedStyle(node);
    const lineage = lineageOf(node);
    const attributes = lineage.reduceRight<Attributes>(
      (all, each) => ({ ...all, ...this.#ownAttributes(each) }),
      {},
    );
    // A percentage, which is also the default, would be taken of another viewport in the copy.
    const [units = '', lengths = []] = REGIONS[node.localName] ?? [];
    for (const name of attributes[units] === 'userSpaceOnUse' ? lengths : []) {
      const owner = lineage.find((each) => each.hasAttribute(name)) ?? node;
      Object.assign(attributes, this.#outlineOf(owner, [name], true));
    }
    const holder = lineage.find(({ childElementCount }) => childElementCount > 0) ?? node;
    const colour = (kind: 'stop' | 'flood'): Attributes =>
      colourAttributes(
        `${kind}-color`,
        `${kind}-opacity`,
        style[`${kind}Color`],
        Number(style[`${kind}Opacity`]),
      );
    const styles: Readonly<Record<string, () => Attributes>> = {
      stop: () => colour('stop'),
      feFlood: () => colour('flood'),
      feDropShadow: () => colour('flood'),
      feImage: () => ({ 'xlink:href': node.getAttribute('href') ?? undefined }),
      filter: () => ({
        'color-interpolation-filters': style.colorInterpolationFilters === 'srgb' ? 'sRGB' : undefined,
      }),
      marker: () => ({ overflow: style.overflow }),
      clipPath: () => ({ 'clip-path': this.#reference(node, style.clipPath) }),
    };
    const children = ['clipPath', 'mask', 'marker', 'pattern'].includes(node.localName)
      ? this.#copyChildren(holder, { context })
      : [...holder.children]
          .filter(({ localName }) => localName === 'stop' || localName.startsWith('fe'))
          .map((child) => this.#copyDefinition(child));
    return plain(
      node.localName,
      { ...attributes, ...styles[node.localName]?.() },
      node.localName === 'clipPath' ? children.flatMap(withoutGroups) : children,
    );
  }
}

/** A clip path may hold no group, so a group's transform goes to its members. */
function withoutGroups(node: PlainNode): PlainNode[] {
  if (node.name !== 'g') return [node];
  return node.children.flatMap(withoutGroups).map((member) => {
    const transform = [node.attributes.transform, member.attributes.transform].join(' ').trim();
    return { ...member, attributes: { ...member.attributes, transform: transform || undefined } };
  });
}
