import { Instantiator, partsOf, placedClone, type Instance } from '../../../../shared/bindings/instances.ts';
import type { Markup } from '../../../../shared/bindings/markup.ts';
import {
  referencesIn,
  referencesInScreen,
  type MarkupReference,
} from '../../../../shared/bindings/markup-references.ts';
import { markupInside } from '../../../../shared/bindings/read-markup.ts';
import { isOwnPath, resolveArgs, resolveInScope, type Scope } from '../../../../shared/bindings/scope.ts';
import { readScreenMarkup } from '../../../../shared/bindings/screen-markup.ts';
import { markupOfKind, readShapeMarkup } from '../../../../shared/bindings/shape-markup.ts';
import { symbolsIn } from '../../../../shared/bindings/symbols/libraries.ts';
import type { SvgDocument } from '../../../../shared/document/svg-document.ts';
import { TYPES_FOLDER } from '../../../../shared/model/layout/layout.ts';
import { joinPath, splitPath } from '../../../../shared/model/tag-path.ts';
import { keyOfCall, type Call } from '../../../../shared/navigation/place.ts';
import { exampleArgs } from '../../../../shared/navigation/screen-facts.ts';
import { referenceOfNames, type Mention } from './mention.ts';
import type { Survey } from './survey.ts';

/** The paths in every screen: in each clone, and with each object that any caller gives to a slot. */
export function screenMentions(survey: Survey): Mention[] {
  const walk = new Walk(survey);
  for (const [screen, document] of survey.screens)
    if (survey.fileOf(document) !== undefined)
      walk.call(
        { screen, args: exampleArgs(readScreenMarkup(document.root), survey.loaded.model) },
        undefined,
      );
  for (const [, document] of survey.ownLibraries) walk.library(document);
  return walk.mentions;
}

class Walk {
  readonly mentions: Mention[] = [];
  readonly #survey: Survey;
  readonly #seen = new Map<Instance | undefined, Set<string>>();

  constructor(survey: Survey) {
    this.#survey = survey;
  }

  call(call: Call, caller: Instance | undefined): void {
    const document = this.#survey.screens.get(call.screen);
    const seen = this.#seen.get(caller) ?? new Set();
    if (!document || seen.has(keyOfCall(call))) return;
    this.#seen.set(caller, seen.add(keyOfCall(call)));
    const root = new Instantiator(document).root(call.args);
    const markup = readScreenMarkup(document.root);
    for (const found of referencesInScreen(markup)) this.#note(found, root.outerScope, caller);
    for (const { opens } of markup.sets.flatMap(({ rows }) => rows))
      for (const open of opens) this.#follow(open.markup, root.outerScope, caller);
    this.#visit(root, caller);
  }

  /** A symbol that names its type reads that type's members, whether or not a screen shows it. */
  library(document: SvgDocument): void {
    const instantiator = new Instantiator(document);
    const root = instantiator.root();
    for (const symbol of symbolsIn(document.root)) {
      const type = markupOfKind(readShapeMarkup(symbol), 'expects')[0]?.type;
      if (type === undefined) continue;
      const scope = { ...root.scope, path: joinPath(TYPES_FOLDER, type) };
      this.#visit(instantiator.child(symbol, { ...root, scope }), undefined, true);
    }
  }

  #visit(instance: Instance, caller: Instance | undefined, evenDormant = false): void {
    if (instance.dormant && !evenDormant) return;
    const { scope, outerScope } = instance;
    const origin = caller ?? placedClone(instance);
    for (const { element, markup } of instance.entries) {
      if (!markup) continue;
      const within =
        markup.kind === 'scope'
          ? outerScope
          : markup.kind === 'map'
            ? { ...scope, maps: outerScope.maps }
            : scope;
      for (const found of referencesIn(markup, element))
        this.#note(found, within, markup.kind === 'map' ? (origin ?? instance) : origin);
      if (markup.kind === 'open' || markup.kind === 'frame') this.#follow(markup, scope, origin ?? instance);
      if (markup.kind !== 'expects') continue;
      for (const member of markupInside(element)) {
        const reference = referenceOfNames(splitPath(member.attributes.name ?? ''));
        this.#note({ reference, element: member, attribute: 'name' }, scope, origin);
      }
    }
    for (const part of partsOf(instance)) this.#visit(part, caller, evenDormant);
  }

  #follow({ screen, parts }: Markup<'open' | 'frame'>, scope: Scope, caller: Instance | undefined): void {
    const args = resolveArgs(parts, scope);
    // A screen that calls itself with a member of its own object ends where the model does.
    const isReal =
      parts.length > 0 && parts.every(({ name }) => this.#survey.exists(args[name] ?? TYPES_FOLDER));
    if (screen !== undefined && isReal) this.call({ screen, args }, caller);
  }

  #note(
    { reference, element, attribute }: Omit<MarkupReference, 'use'>,
    scope: Scope,
    origin: Instance | undefined,
  ): void {
    const { names } = reference;
    const reach = (count: number): string | undefined =>
      resolveInScope({ ...reference, names: names.slice(0, count) }, scope);
    const path = reach(names.length);
    if (path === undefined || isOwnPath(path)) return;
    const steps = names.map((name, index) => {
      const from = reach(index);
      const to = reach(index + 1);
      return from !== undefined && joinPath(from, name) === to ? to : undefined;
    });
    this.mentions.push({ site: { kind: 'markup', element, attribute }, reference, steps, path, origin });
  }
}
