import type { Finding } from '../document/finding.ts';
import { describeElement } from '../document/labels.ts';
import type { XmlElement } from '../document/tree.ts';
import { printPath } from '../grammar/print-expression.ts';
import { explainUnknownPath, faultInReading, type Catalogue } from '../model/catalogue.ts';
import { acceptValue } from '../model/data-types.ts';
import { suggestName } from '../model/nearest-name.ts';
import { partsOf, resolveInScope, type Instance } from './instances.ts';
import type { Markup } from './markup.ts';
import { referencesIn, type MarkupReference } from './markup-references.ts';
import type { ScreenMarkup } from './screen-markup.ts';
import { markupOfKind } from './shape-markup.ts';

/** Checks every path of every instance against the model. Each mistake is reported once, however often it is cloned. */
export function checkReferences(root: Instance, catalogue: Catalogue, screen: ScreenMarkup): Finding[] {
  const findings: Finding[] = [];
  const reported = new Map<XmlElement, Set<string>>();

  const report = (instance: Instance, { element, attribute }: MarkupReference, fault: string): void => {
    const attributes = reported.get(element) ?? new Set();
    if (attributes.has(attribute)) return;
    reported.set(element, attributes.add(attribute));
    const clone = instance.clone && outermostClone(instance).element;
    const where = clone ? `in the clone ${describeElement(clone)}: ` : '';
    findings.push({ severity: 'error', message: where + fault, element, clone, attribute, offset: 0 });
  };

  const visit = (instance: Instance): void => {
    if (instance.dormant) return;
    const [scope] = markupOfKind(instance.entries, 'scope');
    const scopeIsMissing = scope && instance.scope !== undefined && !catalogue.describe(instance.scope);
    if (scopeIsMissing && scope.missing === 'hide') return;
    for (const { element, markup } of instance.entries) {
      // Under a scope that does not exist every path is wrong, and the scope is the one mistake.
      if (!markup || (scopeIsMissing && markup !== scope)) continue;
      for (const found of referencesIn(markup, element)) {
        const outer = instance.parent ? instance.parent.scope : '';
        const fault = faultInReference(
          found,
          markup,
          markup === scope ? outer : instance.scope,
          catalogue,
          screen,
        );
        if (fault) report(instance, found, fault);
      }
    }
    if (!scopeIsMissing) partsOf(instance).forEach(visit);
  };

  visit(root);
  return findings;
}

function outermostClone(instance: Instance): Instance {
  return instance.clone ? outermostClone(instance.clone) : instance;
}

function faultInReference(
  { reference, use }: MarkupReference,
  markup: Markup,
  scope: string | undefined,
  catalogue: Catalogue,
  { variables }: ScreenMarkup,
): string | undefined {
  const { anchor } = reference;
  if (anchor.kind === 'variable') {
    if (variables.has(anchor.name)) return undefined;
    return `the screen has no slot or local "${anchor.name}"${suggestName(anchor.name, variables)}`;
  }
  const path = resolveInScope(reference, scope);
  if (path === undefined)
    return scope === undefined ? undefined : `${printPath(reference)} climbs past the root`;
  const written = reference.names.join('.');
  if (use === 'read') return faultInReading(catalogue, path, reference.attribute, written);
  const tag = catalogue.describe(path);
  if (!tag) return explainUnknownPath(catalogue, path, written);
  if (use === 'object') return undefined;
  if (!tag.writeRole) return `${path} cannot be written; give the tag "writable: true"`;
  const accepted =
    markup.kind === 'set' && markup.value.kind === 'literal'
      ? acceptValue(tag, markup.value.value)
      : undefined;
  return accepted && 'refusal' in accepted ? accepted.refusal : undefined;
}
