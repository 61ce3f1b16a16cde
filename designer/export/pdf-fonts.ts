import regular from '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf?url';
import semiBold from '@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf?url';
import type { jsPDF } from 'jspdf';
import { printNumber } from '../../shared/document/print-number.ts';
import type { PlainNode } from './plain-node.ts';
import { fetchAsData } from './snapshot.ts';

// The pages' own Inter is a variable font in parts, which a PDF cannot hold. So these two whole ones are loaded for it.
const FILES = { normal: regular, bold: semiBold };
const INTER = 'Inter';
/** A text that is still too short at this is centred in its place. */
const MOST_STRETCH = 1.15;

/** The fonts that every reader of PDF has. They are good for plain Latin letters only. */
const STANDARD = [
  [/courier|mono/i, 'courier'],
  [/times|georgia|(?<!sans-)serif/i, 'times'],
  [/^(?!.*inter).*(arial|helvetica)/i, 'helvetica'],
] as const;

interface FontFile {
  characterToGlyph(code: number): number;
}

/** Sets the texts of a snapshot in the fonts of a PDF. */
export class PdfFonts {
  readonly #pdf: jsPDF;
  readonly #added = new Map<string, Promise<void>>();

  constructor(pdf: jsPDF) {
    this.#pdf = pdf;
  }

  /** The same text in the nearest font, at the same length. `undefined` if no font has its letters. */
  async set(node: PlainNode): Promise<PlainNode | undefined> {
    const { attributes, text = '' } = node;
    const { x = '0', y = '0', transform, textLength, 'font-family': family = '' } = attributes;
    // A font that a drawing has brought along may hold signs of its own in place of letters.
    if (family.startsWith("'Embedded")) return undefined;
    const weight = Number(attributes['font-weight'] ?? 400) > 500 ? 'bold' : 'normal';
    const standard = /^[ -~]*$/.test(text) ? STANDARD.find(([names]) => names.test(family)) : undefined;
    const font = standard?.[1] ?? INTER;
    if (font === INTER) await this.#add(weight);
    const pdf = this.#pdf.setFont(font, weight);
    const file = pdf.getFont().metadata as FontFile;
    const hasLetter = (sign: string): boolean =>
      sign.length === 1 && file.characterToGlyph(sign.charCodeAt(0)) > 0;
    if (font === INTER && !Array.from(text).every(hasLetter)) return undefined;

    const natural = pdf.getStringUnitWidth(text, { doKerning: false }) * Number(attributes['font-size']);
    const share = textLength !== undefined && natural > 0 ? Number(textLength) / natural : 1;
    const slant = attributes['font-style'] === undefined ? 0 : -0.2;
    const stretch = Math.min(MOST_STRETCH, share);
    const left = Number(x) + (natural * (share - stretch)) / 2;
    const matrix = `matrix(${printNumber(stretch)} 0 ${slant} 1 ${printNumber(left)} ${y})`;
    const own = {
      x: undefined,
      y: undefined,
      transform: `${transform ?? ''} ${matrix}`.trim(),
      textLength: undefined,
      'font-family': font,
      'font-weight': weight,
      'font-style': undefined,
      style: undefined,
    };
    return { ...node, attributes: { ...attributes, ...own } };
  }

  #add(weight: keyof typeof FILES): Promise<void> {
    const adding =
      this.#added.get(weight) ??
      fetchAsData(FILES[weight]).then((data) => {
        this.#pdf.addFileToVFS(weight, data.slice(data.indexOf(',') + 1));
        this.#pdf.addFont(weight, INTER, weight);
      });
    this.#added.set(weight, adding);
    return adding;
  }
}
