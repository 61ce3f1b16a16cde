import { jsPDF } from 'jspdf';
import { svg2pdf } from 'svg2pdf.js';
import { urlsIn } from '../../shared/document/references.ts';
import { parseTransform } from '../../shared/document/transform.ts';
import { type Box, grow, transformBox } from '../../shared/geometry/box.ts';
import { IDENTITY, invert, type Matrix, multiply } from '../../shared/geometry/matrix.ts';
import { printTransform } from '../edits/transforms.ts';
import { toDataAddress } from '../state/project-api.ts';
import { withMarkersDrawn } from './markers.ts';
import { PdfFonts } from './pdf-fonts.ts';
import { layered, nodesIn, plain, type PlainNode, type Snapshot, svgOf } from './plain-node.ts';
import { toPng } from './png.ts';

const POINTS_IN_PIXEL = 0.75;
/** PDF allows no longer side, in points. */
const LONGEST_SIDE = 14_400;
/** The parts that become pictures get about 300 dots an inch. */
const PICTURE_SCALE = 3;

/** svg2pdf knows no `paint-order`, and lets a gradient cover half of its shape's stroke. */
function withStrokeApart(shape: PlainNode): PlainNode {
  const { 'paint-order': order, fill = 'none', stroke } = shape.attributes;
  const strokesFirst = order?.startsWith('stroke') ?? false;
  if (
    shape.name === 'g' ||
    !stroke ||
    stroke === 'none' ||
    fill === 'none' ||
    !(strokesFirst || fill.startsWith('url('))
  )
    return shape;
  return layered(
    shape,
    strokesFirst ? [{ fill: 'none' }, { stroke: 'none' }] : [{ stroke: 'none' }, { fill: 'none' }],
  );
}

/** Makes a snapshot fit for svg2pdf. What that cannot draw becomes a picture of that part alone, so that nothing is left out. */
class PdfPreparation {
  readonly #snapshot: Snapshot;
  readonly #fontRules: string;
  readonly #fonts: PdfFonts;
  readonly #definitions: ReadonlyMap<string, PlainNode>;

  constructor(snapshot: Snapshot, fontRules: string, fonts: PdfFonts) {
    this.#snapshot = snapshot;
    this.#fontRules = fontRules;
    this.#fonts = fonts;
    this.#definitions = new Map(snapshot.definitions.map((node) => [`#${node.attributes.id ?? ''}`, node]));
  }

  /** `toPage` leads from the coordinates that the nodes stand in. */
  async prepare(nodes: readonly PlainNode[], toPage: Matrix, around?: Box): Promise<PlainNode[]> {
    const prepared: PlainNode[] = [];
    for (const each of nodes) {
      const node = withStrokeApart(
        withMarkersDrawn(each, (reference) => this.#definitions.get(urlsIn(reference)[0] ?? '')),
      );
      const inWindow = node.inWindow ?? around;
      const inner = multiply(toPage, parseTransform(node.attributes.transform));
      const vector = !this.#isDrawable(node)
        ? undefined
        : node.name === 'text'
          ? await this.#fonts.set(node)
          : { ...node, children: await this.prepare(node.children, inner, inWindow) };
      prepared.push(...(vector ? [vector] : await this.#pictureOf(node, toPage, inWindow)));
    }
    return prepared;
  }

  /** The definitions that these nodes need, to any depth. */
  definitionsOf(nodes: readonly PlainNode[], found = new Set<PlainNode>()): PlainNode[] {
    const links = nodesIn(nodes).flatMap(({ attributes }) =>
      Object.values(attributes).flatMap((value) => (value?.startsWith('url(') ? urlsIn(value) : [])),
    );
    for (const definition of links.flatMap((link) => this.#definitions.get(link) ?? []))
      if (!found.has(definition)) this.definitionsOf([definition], found.add(definition));
    return [...found];
  }

  #isDrawable(node: PlainNode): boolean {
    const { name, attributes } = node;
    if (attributes.filter ?? attributes.mask ?? attributes['vector-effect']) return false;
    if (name === 'image') return /^data:image\/(png|jpe?g);base64,/.test(attributes['xlink:href'] ?? '');
    if (attributes.stroke?.startsWith('url(') || (name === 'text' && attributes.fill?.startsWith('url(')))
      return false;
    return nodesIn(this.definitionsOf([{ ...node, children: [] }])).every(
      (part) =>
        !['pattern', 'text'].includes(part.name) &&
        part.attributes['stop-opacity'] === undefined &&
        (part.attributes.spreadMethod ?? 'pad') === 'pad',
    );
  }

  async #pictureOf(node: PlainNode, toPage: Matrix, inWindow: Box | undefined): Promise<PlainNode[]> {
    const { viewBox: page, size, windowToPage } = this.#snapshot;
    const pixel = page.width / size.width;
    const covered = inWindow ? transformBox(windowToPage, inWindow) : page;
    // Strokes, markers and blurs reach past a shape's box.
    const stroke = Number(node.attributes['stroke-width'] ?? 0) * Math.hypot(toPage.a, toPage.b) || 0;
    const reach = node.attributes.filter ? Math.max(covered.width, covered.height) / 4 : 0;
    const roomy = grow(covered, 8 * pixel + stroke + reach);
    const x = Math.max(roomy.x, page.x);
    const y = Math.max(roomy.y, page.y);
    const width = Math.min(roomy.x + roomy.width, page.x + page.width) - x;
    const height = Math.min(roomy.y + roomy.height, page.y + page.height) - y;
    if (!(width > 0 && height > 0)) return [];
    const viewBox = { x, y, width, height };
    const part = {
      viewBox,
      windowToPage,
      size: { width: width / pixel, height: height / pixel },
      definitions: this.definitionsOf([node]),
      content: [plain('g', { transform: printTransform(toPage) }, [node])],
    };
    const hasText = nodesIn([node, ...part.definitions]).some(({ name }) => name === 'text');
    const picture = await toDataAddress(await toPng(part, hasText ? this.#fontRules : '', PICTURE_SCALE));
    const place = { ...viewBox, preserveAspectRatio: 'none', transform: printTransform(invert(toPage)) };
    return [plain('image', { ...place, 'xlink:href': picture })];
  }
}

/** jsPDF rounds a colour that is given in numbers to two digits, which tints every grey. It writes texts as they are. */
function keepColoursExact(pdf: jsPDF): void {
  for (const name of ['setFillColor', 'setDrawColor'] as const) {
    const set = pdf[name].bind(pdf) as (...channels: unknown[]) => jsPDF;
    pdf[name] = (...channels: unknown[]) =>
      set(...channels.map((channel) => (typeof channel === 'number' ? (channel / 255).toFixed(4) : channel)));
  }
}

export async function toPdf(snapshot: Snapshot, fontRules: string, title: string): Promise<Blob> {
  const { size } = snapshot;
  const scale = Math.min(POINTS_IN_PIXEL, LONGEST_SIDE / Math.max(size.width, size.height));
  const width = size.width * scale;
  const height = size.height * scale;
  const pdf = new jsPDF({
    unit: 'pt',
    format: [width, height],
    orientation: width > height ? 'landscape' : 'portrait',
    compress: true,
    putOnlyUsedFonts: true,
  });
  pdf.setProperties({ title });
  keepColoursExact(pdf);
  const preparation = new PdfPreparation(snapshot, fontRules, new PdfFonts(pdf));
  const content = await preparation.prepare(snapshot.content, IDENTITY);
  const source = svgOf({ ...snapshot, content, definitions: preparation.definitionsOf(content) });
  // svg2pdf takes it that the present font is a regular one, and measuring has left any.
  pdf.setFont('times', 'normal');
  await svg2pdf(new DOMParser().parseFromString(source, 'image/svg+xml').documentElement, pdf, {
    width,
    height,
  });
  return pdf.output('blob');
}
