import { decodePart } from '../navigation/decode-part.ts';
import { kindOfLink } from './active-content.ts';
import { setHref } from './edits.ts';
import type { SvgDocument } from './svg-document.ts';
import type { XmlElement } from './tree.ts';

const IMAGE_TYPES: Readonly<Record<string, string>> = {
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  webp: 'image/webp',
  avif: 'image/avif',
  bmp: 'image/bmp',
  svg: 'image/svg+xml',
};

/** The media type of a picture that browsers can draw, by its file's ending. */
export function imageTypeOf(file: string): string | undefined {
  const ending = /\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? '';
  return Object.hasOwn(IMAGE_TYPES, ending) ? IMAGE_TYPES[ending] : undefined;
}

/** A link's path as a file system has it: unescaped, and with forward slashes. */
export function pathOfLink(link: string): string {
  const path = link
    .trim()
    .replaceAll('\\', '/')
    .replace(/[?#].*$/, '');
  return decodePart(path);
}

/** The file that a relative link in `from` leads to. `undefined` when it leads above the folder that `from` is named in. */
export function linkedFile(from: string, link: string): string | undefined {
  const parts = from.split('/').slice(0, -1);
  for (const part of pathOfLink(link).split('/')) {
    if (part === '..' && parts.pop() === undefined) return undefined;
    if (part !== '..' && part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

export function imageFileOf(from: string, link: string): string | undefined {
  const file = linkedFile(from, link);
  return file !== undefined && imageTypeOf(file) ? file : undefined;
}

/** The link by which one file of a project refers to another. */
export function linkTo(from: string, file: string): string {
  return '../'.repeat(from.split('/').length - 1) + file.split('/').map(encodeURIComponent).join('/');
}

/** The pictures that are not embedded, each with its link. */
export function linkedPictures({ root }: SvgDocument): [XmlElement, string][] {
  return root.subtree().flatMap((element): [XmlElement, string][] => {
    const link = element.is('image') || element.is('feImage') ? element.href : undefined;
    return link && ['relative', 'outside'].includes(kindOfLink(link)) ? [[element, link]] : [];
  });
}

/** A link in the file `from`, as the file `to` must write it. */
export function movedLink(link: string, from: string, to: string): string {
  const file = kindOfLink(link) === 'relative' ? linkedFile(from, link) : undefined;
  return file === undefined || linkedFile(to, link) === file ? link : linkTo(to, file);
}

/** Keeps a screen's links to pictures right when its file moves. */
export function moveLinks(document: SvgDocument, from: string, to: string): void {
  for (const [element, link] of linkedPictures(document)) setHref(element, movedLink(link, from, to));
}
