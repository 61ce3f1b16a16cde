import { type Instance, Instantiator, partsOf } from '../bindings/instances.ts';
import { referencesIn, referencesInFields } from '../bindings/markup-references.ts';
import { resolveInScope, ROOT_SCOPE, type Scope } from '../bindings/scope.ts';
import { readScreenMarkup, SCREEN_MARKUP, type ScreenMarkup } from '../bindings/screen-markup.ts';
import { markupOfKind } from '../bindings/shape-markup.ts';
import type { SvgDocument } from '../document/svg-document.ts';
import type { XmlElement } from '../document/tree.ts';
import type { PathReference } from '../grammar/path-reference.ts';
import type { Catalogue } from '../model/catalogue.ts';
import { splitPath } from '../model/tag-path.ts';
import { outlineOf } from './outline.ts';
import type { Args } from './place.ts';

/** What other screens, and the menu, need to know of a screen without opening it. */
export interface ScreenFacts {
  readonly inMenu: boolean;
  readonly slots: readonly {
    readonly name: string;
    readonly type?: string;
    /** The members of its object that the screen cannot do without. */
    readonly needs: readonly string[];
  }[];
  readonly frames: readonly { readonly name: string; readonly screen?: string }[];
  readonly groups: readonly {
    readonly name: string;
    readonly states: readonly number[];
    /** The words on the button of each state. */
    readonly labels: Readonly<Record<number, string>>;
  }[];
}

/** Screens by name. `undefined` stands for one whose file is there but cannot be read. */
export type Directory = ReadonlyMap<string, ScreenFacts | undefined>;

/** Throws `DocumentError` past a limit. */
export function factsOf(document: SvgDocument): ScreenFacts {
  const markup = readScreenMarkup(document.root);
  const { frames, groups } = outlineOf(document, {});
  const needed = markup.slots.length > 0 ? neededPaths(document, markup) : [];
  return {
    inMenu: markup.menu !== 'hide' && markup.slots.length === 0,
    slots: markup.slots.map(({ name, type }) => ({
      name,
      type,
      needs: needed.flatMap(([first, ...rest]) =>
        first === standIn(name) && rest.length > 0 ? rest.join('.') : [],
      ),
    })),
    frames: Array.from(frames, ([name, initial]) => ({ name, screen: initial?.screen })),
    groups: Array.from(groups, ([name, { states }]) => ({
      name,
      states: [...states.keys()].sort((a, b) => a - b),
      labels: Object.fromEntries(Array.from(states, ([state, shape]) => [state, wordsOn(shape)])),
    })),
  };
}

function wordsOn(shape: XmlElement): string {
  const texts = shape.subtree().filter((element) => element.is('text') || element.is('tspan'));
  return texts
    .map(({ ownText }) => ownText)
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 40);
}

/** No tag's name starts with `@`. */
const standIn = (slot: string): string => `@${slot}`;

function neededPaths(document: SvgDocument, { slots, locals }: ScreenMarkup): string[][] {
  const paths = new Set<string>();
  const need = (reference: PathReference, scope: Scope): void => {
    const path = resolveInScope(reference, scope);
    if (path !== undefined && !scope.defaults.has(path)) paths.add(path);
  };
  const visit = (instance: Instance): void => {
    if (instance.dormant || markupOfKind(instance.entries, 'scope').some(({ missing }) => missing)) return;
    for (const { markup, element } of instance.entries)
      for (const { reference } of markup && markup.kind !== 'scope' ? referencesIn(markup, element) : [])
        need(reference, instance.scope);
    partsOf(instance).forEach(visit);
  };
  const root = new Instantiator(document).root(
    Object.fromEntries(slots.map(({ name }) => [name, standIn(name)])),
  );
  visit(root);
  for (const local of locals)
    for (const { reference } of referencesInFields(SCREEN_MARKUP.local, local, local.element))
      need(reference, root.outerScope);
  return Array.from(paths, splitPath);
}

/** An object for each slot that has one to be checked and designed with: its example, or the first of its type. */
export function exampleArgs({ slots }: Pick<ScreenMarkup, 'slots'>, catalogue: Catalogue | undefined): Args {
  const entries = slots.flatMap(({ name, type, example }) => {
    const ofType = type === undefined || !catalogue ? undefined : catalogue.firstOfType(type)?.path;
    const path = example ? resolveInScope(example, ROOT_SCOPE) : ofType;
    return path === undefined ? [] : [[name, path] as const];
  });
  return Object.fromEntries(entries);
}
