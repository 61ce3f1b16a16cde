import { type Instance, placedClone } from '../bindings/instances.ts';
import { referencesIn } from '../bindings/markup-references.ts';
import { isSupplyPath, resolveInScope } from '../bindings/scope.ts';
import { markupOfKind } from '../bindings/shape-markup.ts';
import { authoredId } from '../bindings/symbols/symbol-copies.ts';
import type { Finding } from '../document/finding.ts';
import { describeElement } from '../document/labels.ts';
import { hasNodes } from '../document/write-outline.ts';
import { suggestName } from '../model/nearest-name.ts';
import { measureDiagram } from './diagram.ts';
import { type DiagramShape, entriesNamed, hasDiagram, type Network, PIPE_ENDS } from './network.ts';
import { RoutePlanner } from './plan-routes.ts';
import { effectiveEntries } from './supply.ts';

/** Checks a screen's ports, pipes and sources. A mistake in a symbol is reported once, however often it is cloned. */
export function checkDiagram(root: Instance): Finding[] {
  if (!hasDiagram(root.element)) return [];
  const diagram = measureDiagram(root);
  const { network } = diagram;
  const astray = [...new RoutePlanner(diagram).plan().keys()].map(({ element }): Finding => ({
    severity: 'warning',
    message: `the pipe ${describeElement(element)} does not meet its ports; a running host, or any edit in the designer, routes it`,
    element,
  }));
  const findings = network.shapes.flatMap((shape) => [...checkEnds(shape, network), ...checkSupply(shape)]);
  const isFirst = ({ element, message }: Finding, index: number): boolean =>
    findings.findIndex((other) => other.element === element && other.message === message) === index;
  return [...findings.filter(isFirst), ...astray];
}

function checkEnds(shape: DiagramShape, network: Network): Finding[] {
  const { line, ends } = shape;
  const connect = line && entriesNamed(line, 'connect')[0];
  if (!line || !connect?.markup) return [];
  const { element } = connect;
  const pipe = describeElement(line.element);
  if (!hasNodes(line.element))
    return [
      {
        severity: 'error',
        message: `m:connect belongs on a path, and ${pipe} is a <${line.element.localName}>`,
        element,
      },
    ];
  return PIPE_ENDS.flatMap((attribute): Finding[] => {
    const end = ends[attribute];
    if (!end || (end.joint && end.joint !== shape)) return [];
    const cause = end.joint ? 'a pipe cannot end on itself' : whyLost(end.address, line, network);
    const message = `the pipe ${pipe} keeps its drawn path, and is not joined to ${end.address}: ${cause}`;
    return [{ severity: 'error', message, element, clone: placedClone(line)?.element, attribute, offset: 0 }];
  });
}

function whyLost(address: string, line: Instance, network: Network): string {
  const [id = '', ...rest] = address.split('/');
  const nearby = network.shapes.flatMap(({ levels }) =>
    levels.filter(({ clone, element }) => clone === line.clone && element.id !== undefined),
  );
  const holder = nearby.find(({ element }) => authoredId(element.id ?? '') === authoredId(id));
  const names = (holder && network.shapeOf(holder))?.ports.map(({ name }) => name) ?? [];
  if (names.length > 0) {
    const lack =
      rest.length > 0 ? `"${id}" has no port "${rest.join('/')}"` : `"${id}" is no pipe, so name a port too`;
    return `${lack}; its ports are ${names.join(', ')}`;
  }
  if (line.element.document?.byId(id)) return `"${id}" has no ports, and is no pipe`;
  const ids = nearby.map(({ element }) => element.id ?? '');
  return `there is no shape "${id}"${suggestName(id, ids)}`;
}

function checkSupply(shape: DiagramShape): Finding[] {
  const names = shape.ports.map(({ name }) => name);
  const entries = [...effectiveEntries(shape, 'source'), ...effectiveEntries(shape, 'conducts')];
  return entries.flatMap(([level, entry]): Finding[] => {
    const { element, markup } = entry;
    if (!markup) return [];
    const readsSupply = referencesIn(markup, element).some(({ reference }) =>
      isSupplyPath(resolveInScope(reference, level.scope)),
    );
    if (readsSupply)
      return [
        {
          severity: 'error',
          message: 'supply cannot rest on $supplied, which rests on it',
          element,
          attribute: 'when',
          offset: 0,
        },
      ];
    const listed = markupOfKind([entry], 'conducts')[0]?.ports ?? [];
    const unknown = listed.find((name) => !names.includes(name));
    if (unknown !== undefined)
      return [
        {
          severity: 'error',
          message: `the shape has no port "${unknown}"${suggestName(unknown, names)}`,
          element,
          attribute: 'ports',
          offset: 0,
        },
      ];
    const lack = faultInUse(markup.kind === 'source', shape);
    return lack ? [{ severity: 'warning', message: `m:${markup.kind} has no effect: ${lack}`, element }] : [];
  });
}

function faultInUse(isSource: boolean, { line, ports }: DiagramShape): string | undefined {
  if (isSource) return line || ports.length > 0 ? undefined : 'give the shape a port';
  if (line) return 'a pipe always conducts';
  return ports.length < 2 ? 'give the shape two ports or more' : undefined;
}
