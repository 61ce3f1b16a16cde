import { Instantiator, liveInstances } from '../bindings/instances.ts';
import { resolveArgs, screenScope } from '../bindings/scope.ts';
import { readScreenMarkup, type ButtonSet } from '../bindings/screen-markup.ts';
import { markupOfKind } from '../bindings/shape-markup.ts';
import { MNEMO } from '../document/namespaces.ts';
import type { SvgDocument } from '../document/svg-document.ts';
import type { XmlElement } from '../document/tree.ts';
import type { Args, Call, Opening } from './place.ts';

export interface OutlinedSet extends Pick<ButtonSet, 'groups'> {
  readonly rows: readonly {
    readonly states: ButtonSet['rows'][number]['states'];
    readonly opens: readonly Opening[];
  }[];
}

/** What navigation needs to know of an open screen. */
export interface Outline {
  /** Each frame, with what it shows at first. */
  readonly frames: ReadonlyMap<string, Call | undefined>;
  /** Each group, with the shape of the button for each of its states. */
  readonly groups: ReadonlyMap<
    string,
    { readonly states: ReadonlyMap<number, XmlElement>; readonly usual?: number }
  >;
  readonly sets: readonly OutlinedSet[];
}

/** Throws `DocumentError` past a limit. */
export function outlineOf(document: SvgDocument, args: Args): Outline {
  const markup = readScreenMarkup(document.root);
  const frames = new Map<string, Call | undefined>();
  const groups = new Map<string, { states: Map<number, XmlElement>; usual?: number }>();
  // Most screens have neither, and need not have their clones expanded twice.
  const hasAny = ['frame', 'button'].some((name) =>
    document.named(name).some(({ namespace }) => namespace === MNEMO),
  );
  for (const { element, entries, scope } of hasAny
    ? liveInstances(new Instantiator(document).root(args))
    : []) {
    for (const { name, screen, parts } of markupOfKind(entries, 'frame'))
      if (!frames.has(name))
        frames.set(name, screen === undefined ? undefined : { screen, args: resolveArgs(parts, scope) });
    for (const button of markupOfKind(entries, 'button')) {
      const group = groups.get(button.group) ?? { states: new Map<number, XmlElement>() };
      group.states.set(button.state, element);
      if (button.default) group.usual ??= button.state;
      groups.set(button.group, group);
    }
  }

  const scope = screenScope(markup, args);
  const sets = markup.sets.map((set) => ({
    groups: set.groups,
    rows: set.rows.map(({ states, opens }) => ({
      states,
      opens: opens.map(({ markup: { screen, frame, parts } }) => ({
        screen,
        frame,
        args: resolveArgs(parts, scope),
      })),
    })),
  }));
  return { frames, groups, sets };
}
