import type { Finding } from '../document/finding.ts';
import { describeElement } from '../document/labels.ts';
import type { XmlElement } from '../document/tree.ts';
import type { Catalogue } from '../model/catalogue.ts';
import { faultInCall } from '../navigation/check-calls.ts';
import type { Directory } from '../navigation/screen-facts.ts';
import { checkMembers } from './check-members.ts';
import { faultInReference } from './check-path.ts';
import { partsOf, placedClone, type Instance } from './instances.ts';
import { referencesIn } from './markup-references.ts';
import { markupOfKind } from './shape-markup.ts';
import { isOwnPath } from './scope.ts';

/** Checks every path of every instance against the model. Each mistake is reported once, however often it is cloned. */
export function checkReferences(
  root: Instance,
  catalogue: Catalogue,
  directory: Directory | undefined,
): Finding[] {
  const findings: Finding[] = [];
  const reported = new Map<XmlElement, Set<string>>();

  const report = (
    instance: Instance,
    element: XmlElement,
    attribute: string,
    fault: string | undefined,
  ): void => {
    if (fault === undefined) return;
    const attributes = reported.get(element) ?? new Set();
    if (attributes.has(attribute)) return;
    reported.set(element, attributes.add(attribute));
    const clone = placedClone(instance)?.element;
    const where = clone ? `in the clone ${describeElement(clone)}: ` : '';
    findings.push({ severity: 'error', message: where + fault, element, clone, attribute, offset: 0 });
  };

  const visit = (instance: Instance): void => {
    if (instance.dormant) return;
    const [scope] = markupOfKind(instance.entries, 'scope');
    const { path } = instance.scope;
    const scopeIsMissing = scope && path !== undefined && !isOwnPath(path) && !catalogue.describe(path);
    if (scopeIsMissing && scope.missing === 'hide') return;
    // Under a scope or a symbol that does not fit every path is wrong, and that is the one mistake.
    const unmet = scopeIsMissing ? [] : checkMembers(instance, catalogue);
    findings.push(...unmet);
    if (unmet.length > 0) return;
    for (const { element, markup } of instance.entries) {
      if (!markup || (scopeIsMissing && markup !== scope)) continue;
      // A default that is not used need not fit this object.
      if (markup.kind === 'param' && instance.given.has(markup.name)) continue;
      // A map's own target is read as if this shape had no maps.
      const within =
        markup === scope
          ? instance.outerScope
          : markup.kind === 'map'
            ? { ...instance.scope, maps: instance.outerScope.maps }
            : instance.scope;
      for (const found of referencesIn(markup, element))
        report(instance, found.element, found.attribute, faultInReference(found, within, catalogue, markup));
      if (directory && (markup.kind === 'open' || markup.kind === 'frame'))
        report(instance, element, 'screen', faultInCall(markup, within, catalogue, directory));
    }
    if (!scopeIsMissing) partsOf(instance).forEach(visit);
  };

  visit(root);
  return findings;
}
