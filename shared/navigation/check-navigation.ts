import { faultInReference } from '../bindings/check-path.ts';
import { liveInstances, type Instance } from '../bindings/instances.ts';
import type { Markup } from '../bindings/markup.ts';
import { referencesIn, referencesInFields } from '../bindings/markup-references.ts';
import { isOwnPath, resolveInScope, ROOT_SCOPE, type Scope } from '../bindings/scope.ts';
import { ANY_STATE, SCREEN_MARKUP, type ButtonSet, type ScreenMarkup } from '../bindings/screen-markup.ts';
import type { Finding } from '../document/finding.ts';
import type { XmlElement } from '../document/tree.ts';
import type { Catalogue } from '../model/catalogue.ts';
import { suggestName } from '../model/nearest-name.ts';
import { DATA_TYPES, isOfType } from '../model/tag.ts';
import { faultInCall } from './check-calls.ts';
import { POPUP } from './place.ts';
import type { Directory } from './screen-facts.ts';

/** A screen's place in its project. */
export interface NavigationContext {
  readonly name: string;
  readonly directory: Directory;
}

function errorAt(element: XmlElement, attribute: string, message: string | undefined): Finding[] {
  return message === undefined ? [] : [{ severity: 'error', message, element, attribute, offset: 0 }];
}

/** Checks the paths in a screen's slots, locals and button sets. */
export function checkScreenPaths(
  { slots, locals, sets }: ScreenMarkup,
  scope: Scope,
  catalogue: Catalogue,
  directory: Directory | undefined,
): Finding[] {
  const types = [...catalogue.typeNames, ...DATA_TYPES];
  const ofSlots = slots.flatMap(({ element, type, example }) => {
    if (type !== undefined && !types.includes(type))
      return errorAt(element, 'type', `unknown type "${type}"${suggestName(type, types)}`);
    if (!example) return [];
    const tag = catalogue.describe(resolveInScope(example, ROOT_SCOPE) ?? '');
    const ofType =
      tag && type !== undefined && !isOfType(tag, type) ? `${tag.path} is not a ${type}` : undefined;
    return errorAt(
      element,
      'example',
      faultInReference({ reference: example, use: 'object' }, ROOT_SCOPE, catalogue) ?? ofType,
    );
  });
  const ofLocals = locals.flatMap((local) => {
    const faults = referencesInFields(SCREEN_MARKUP.local, local, local.element).map((found) =>
      isOwnPath(resolveInScope(found.reference, scope) ?? '')
        ? 'a local starts from tags and slots, not from another local'
        : faultInReference(found, scope, catalogue),
    );
    return errorAt(local.element, 'from', faults.find(Boolean));
  });
  const ofSets = opensOf(sets).flatMap(({ markup, element }) => [
    ...referencesIn(markup, element).flatMap((found) =>
      errorAt(found.element, found.attribute, faultInReference(found, scope, catalogue, markup)),
    ),
    ...errorAt(element, 'screen', directory && faultInCall(markup, scope, catalogue, directory)),
  ]);
  return [...ofSlots, ...ofLocals, ...ofSets];
}

function opensOf(sets: readonly ButtonSet[]): ButtonSet['rows'][number]['opens'] {
  return sets.flatMap(({ rows }) => rows.flatMap(({ opens }) => opens));
}

/** Checks the names of frames and groups, and that no frame would contain itself. */
export function checkNavigation(
  root: Instance,
  { sets }: ScreenMarkup,
  around: NavigationContext | undefined,
): Finding[] {
  const entries = liveInstances(root).flatMap((instance) => instance.entries);
  const findings: Finding[] = [];
  const frames = new Set<string>();
  const defaults = new Map<string, number>();
  for (const { markup, element } of entries) {
    if (markup?.kind === 'frame') {
      if (frames.has(markup.name))
        findings.push(...errorAt(element, 'name', `the screen has two frames "${markup.name}"; rename one`));
      frames.add(markup.name);
      findings.push(...errorAt(element, 'screen', around && faultInNesting(markup.screen, around)));
    } else if (markup?.kind === 'button' && markup.default) {
      const first = defaults.get(markup.group) ?? markup.state;
      defaults.set(markup.group, first);
      if (first !== markup.state)
        findings.push(
          ...errorAt(element, 'default', `the group "${markup.group}" has two defaults; keep one`),
        );
    }
  }
  if (!around) return findings;

  const opens = new Map(
    [...entries, ...opensOf(sets)].flatMap(({ markup, element }) =>
      markup?.kind === 'open' ? [[element, markup] as const] : [],
    ),
  );
  return [
    ...findings,
    ...[...opens].flatMap(([element, markup]) =>
      errorAt(element, 'frame', faultInTarget(markup, frames, around)),
    ),
    ...sets.flatMap((set) => checkSet(set, around.directory)),
  ];
}

function faultInTarget(
  { frame, screen }: Markup<'open'>,
  own: ReadonlySet<string>,
  around: NavigationContext,
): string | undefined {
  if (frame === undefined || frame === POPUP) return undefined;
  if (own.has(frame)) return faultInNesting(screen, around);
  const all = new Set([
    ...own,
    ...[...around.directory.values()].flatMap((facts) => facts?.frames.map(({ name }) => name) ?? []),
  ]);
  return all.has(frame)
    ? undefined
    : `no screen has a frame "${frame}"${suggestName(frame, [...all, POPUP])}`;
}

/** Follows the screens that frames show at first, from one that goes into a frame of this screen. */
function faultInNesting(
  inner: string | undefined,
  { name, directory }: NavigationContext,
): string | undefined {
  const seen = new Set<string>();
  const wayBack = (screen: string | undefined): string[] | undefined => {
    if (screen === name) return [screen];
    if (screen === undefined || seen.has(screen)) return undefined;
    seen.add(screen);
    const rest = directory
      .get(screen)
      ?.frames.map((frame) => wayBack(frame.screen))
      .find(Boolean);
    return rest && [screen, ...rest];
  };
  const way = wayBack(inner);
  return way && `the frame would contain itself: ${[name, ...way].join(' → ')}`;
}

function checkSet({ groups, rows, element }: ButtonSet, directory: Directory): Finding[] {
  return groups.flatMap(({ screen, group }, column) => {
    if (!directory.has(screen))
      return errorAt(
        element,
        'groups',
        `there is no screen "${screen}"${suggestName(screen, directory.keys())}`,
      );
    const known = directory.get(screen)?.groups;
    const states = known?.find(({ name }) => name === group)?.states;
    if (known && !states)
      return errorAt(
        element,
        'groups',
        `the screen "${screen}" has no group "${group}"${suggestName(
          group,
          known.map(({ name }) => name),
        )}`,
      );
    return rows.flatMap((row): Finding[] => {
      const state = row.states[column] ?? ANY_STATE;
      if (state === ANY_STATE || !states || states.includes(state)) return [];
      const message = `no button of ${screen}.${group} has the state ${state}, so this row never applies`;
      return [{ severity: 'warning', message, element: row.element, attribute: 'states', offset: 0 }];
    });
  });
}
