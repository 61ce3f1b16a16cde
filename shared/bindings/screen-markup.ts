import { ensureChild, ensurePrefix, insertElements } from '../document/edits.ts';
import type { Finding } from '../document/finding.ts';
import { createElement, parseElement } from '../document/fragments.ts';
import { MNEMO } from '../document/namespaces.ts';
import type { XmlElement } from '../document/tree.ts';
import { text } from './fields.ts';
import { MarkupError } from './markup-error.ts';
import { readFields, unknownMarkup } from './read-markup.ts';

/** What `<metadata><m:screen>` says about the screen as a whole. */
export interface ScreenMarkup {
  readonly title?: string;
  /** The names of its slots and locals. */
  readonly variables: ReadonlySet<string>;
  readonly findings: readonly Finding[];
}

export function screenElementOf(root: XmlElement): XmlElement | undefined {
  return root.elements
    .filter((child) => child.is('metadata'))
    .flatMap((metadata) => metadata.child('screen', MNEMO) ?? [])[0];
}

export function ensureScreenElement(root: XmlElement): XmlElement {
  const present = screenElementOf(root);
  if (present) return present;
  const metadata = ensureChild(root, 'metadata', () => createElement(root, 'metadata'));
  const screen = parseElement(metadata, `<${ensurePrefix(metadata, MNEMO)}:screen/>`);
  insertElements(metadata, [screen]);
  return screen;
}

export function readScreenMarkup(root: XmlElement): ScreenMarkup {
  const screen = screenElementOf(root);
  const children = screen?.elements.filter(({ namespace }) => namespace === MNEMO) ?? [];
  const findings = children.map((child) => unknownMarkup(child, child.localName, []).finding);
  try {
    if (screen) readFields(screen, { title: text });
  } catch (error) {
    if (!(error instanceof MarkupError)) throw error;
    findings.push(error.finding);
  }
  const variables = new Set(children.flatMap(({ attributes }) => attributes.name ?? []));
  return { title: screen?.attributes.title, variables, findings };
}
