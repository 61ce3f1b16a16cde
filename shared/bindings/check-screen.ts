import { checkDiagram } from '../diagram/check-diagram.ts';
import { GRAPHICS, isOneOf, TEXT_PARTS } from '../document/elements.ts';
import type { Finding } from '../document/finding.ts';
import { describeElement } from '../document/labels.ts';
import { MNEMO, XHTML } from '../document/namespaces.ts';
import { localId } from '../document/references.ts';
import type { SvgDocument } from '../document/svg-document.ts';
import type { XmlElement } from '../document/tree.ts';
import type { Catalogue } from '../model/catalogue.ts';
import { checkParameters } from './check-parameters.ts';
import { checkReferences } from './check-references.ts';
import { canHoldBox, Instantiator, liveInstances, type Instance } from './instances.ts';
import { fillsBox, isDynamic } from './markup.ts';
import { readScreenMarkup, screenElementOf } from './screen-markup.ts';
import { markupElementsOf, readShapeMarkup } from './shape-markup.ts';
import { faultInTargets } from './validate-dynamic.ts';
import { checkNavigation, checkScreenPaths, type NavigationContext } from '../navigation/check-navigation.ts';
import { exampleArgs } from '../navigation/screen-facts.ts';

/** Checks a screen's markup and, given a catalogue, every path in it. Throws `DocumentError` past a limit. */
export function checkScreen(
  document: SvgDocument,
  catalogue: Catalogue | undefined,
  around?: NavigationContext,
): Finding[] {
  const instantiator = new Instantiator(document);
  const screen = readScreenMarkup(document.root);
  const root = instantiator.root(exampleArgs(screen, catalogue));
  return [
    ...screen.findings,
    ...[...instantiator.cycles].map(cycleFinding),
    ...document.root.subtree().flatMap(checkElement),
    ...liveInstances(root).flatMap(checkTargets),
    ...checkDiagram(root),
    ...liveInstances(root).flatMap(checkParameters),
    ...checkNavigation(root, screen, around),
    ...(catalogue ? checkScreenPaths(screen, root.outerScope, catalogue, around?.directory) : []),
    ...(catalogue ? checkReferences(root, catalogue, around?.directory) : []),
  ];
}

function cycleFinding(element: XmlElement): Finding {
  const message = `the clone ${describeElement(element)} contains itself through ${element.href ?? ''}; point it at another shape`;
  return { severity: 'error', message, element };
}

function checkElement(element: XmlElement): Finding[] {
  const findings = readShapeMarkup(element).flatMap(({ fault }) => fault ?? []);
  const report = (severity: Finding['severity'], message: string): number =>
    findings.push({ severity, message, element });
  const { namespace, parent, document } = element;

  if (namespace !== MNEMO && namespace.startsWith('urn:mnemo:') && parent?.namespace !== namespace) {
    report('error', `this release reads the namespace ${MNEMO}, not ${namespace}`);
  } else if (
    namespace === MNEMO &&
    parent?.is('metadata') &&
    document &&
    element !== screenElementOf(document.root)
  ) {
    report('error', "the root's <metadata> holds one m:screen and no other markup; move this to its shape");
  }
  if (markupElementsOf(element).length > 0 && !canRunMarkup(element)) {
    report(
      'warning',
      `markup on or inside <${resourceAround(element)?.localName ?? element.localName}> has no effect; bind the shape that uses it`,
    );
  }
  const boxed = markupElementsOf(element).find(({ localName }) => fillsBox(localName));
  if (boxed && !canHoldBox(element))
    report('error', `m:${boxed.localName} shows in the box of a shape, such as a rectangle; move it to one`);
  const originalId = element.is('use') ? localId(element.href) : undefined;
  if (originalId !== undefined && !document?.byId(originalId)) {
    report(
      markupElementsOf(element).length > 0 ? 'error' : 'warning',
      `the clone's original #${originalId} is not in the file, so it draws nothing`,
    );
  }
  return findings;
}

const RESOURCES = new Set(['clipPath', 'mask', 'marker', 'pattern', 'filter']);

function resourceAround(element: XmlElement): XmlElement | undefined {
  return element.ancestors().find((ancestor) => isOneOf(ancestor, RESOURCES));
}

function canRunMarkup(element: XmlElement): boolean {
  const draws =
    isOneOf(element, GRAPHICS) ||
    isOneOf(element, TEXT_PARTS) ||
    element.is('symbol') ||
    element.namespace === XHTML;
  return draws && !resourceAround(element);
}

function checkTargets({ element: shape, entries }: Instance): Finding[] {
  return entries.flatMap(({ element, markup }): Finding[] => {
    const fault = markup && isDynamic(markup) ? faultInTargets(markup, shape) : undefined;
    return fault ? [{ severity: 'error', element, ...fault }] : [];
  });
}
