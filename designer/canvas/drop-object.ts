import { Component } from 'lucide-static';
import { liveInstances } from '../../shared/bindings/instances.ts';
import { markupOfKind } from '../../shared/bindings/shape-markup.ts';
import { connectOf } from '../../shared/diagram/addresses.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { lastName } from '../../shared/model/tag-path.ts';
import type { TagDescription } from '../../shared/model/tag.ts';
import { referenceIn, showObject } from '../edits/scopes.ts';
import type { Studio } from '../state/studio.ts';
import { addSymbol, type NamedSymbol } from './drops.ts';
import { candidatesFor } from './fitting-symbols.ts';
import { dropSymbol } from './placing.ts';
import type { Stage } from './stage.ts';

/** An object becomes a symbol when it is dropped on the empty page or on a pipe. On any other shape it sets the scope. */
export function placesSymbol(tag: TagDescription, shape: XmlElement | undefined): boolean {
  return tag.dataType === undefined && (!shape || connectOf(shape) !== undefined);
}

/** Places a symbol that shows an object. It asks which, unless the object's name or the screen tells. */
export function dropObject(studio: Studio, stage: Stage, object: TagDescription, event: MouseEvent): void {
  const { editor } = stage;
  const point = stage.pagePoint(event);
  const all = candidatesFor(studio, stage, object);
  // Those that are made for its type leave no room for those that merely have its members.
  const ofType = all.filter(({ rank }) => rank <= 1);
  const candidates = (ofType.length > 0 ? ofType : all).flatMap(({ symbol, label }) =>
    symbol ? [{ symbol, label }] : [],
  );
  const place = (symbol: NamedSymbol): void =>
    dropSymbol(stage, studio.preferences, () => {
      const clone = addSymbol(studio, stage, symbol, point);
      showObject(clone, referenceIn(object.path, stage.instanceOf(editor.container)?.scope));
      return clone;
    });

  const symbols = candidates.map(({ symbol }) => symbol);
  const evident = namedBy(object, symbols) ?? usedForLike(object, symbols, stage);
  if (evident) place(evident);
  else if (candidates.length === 0)
    studio.messages.tell(`No symbol fits ${object.path}. Drop it on a symbol or a group to set its scope.`);
  else
    studio.messages.openMenu(event, [
      candidates.map(({ symbol, label }) => ({ name: label, icon: Component, run: () => place(symbol) })),
    ]);
}

function wordsIn(text: string): string[] {
  return (text.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})/gu) ?? []).map((word) => word.toLowerCase());
}

/** `DosingPump2` names `pump-dosing` before it names `pump`. */
function namedBy(
  { path, caption = '' }: TagDescription,
  symbols: readonly NamedSymbol[],
): NamedSymbol | undefined {
  const words = new Set(wordsIn(`${lastName(path)} ${caption}`));
  return symbols
    .map((symbol) => ({ symbol, own: wordsIn(symbol.name) }))
    .filter(({ own }) => own.length > 0 && own.every((word) => words.has(word)))
    .sort((a, b) => b.own.length - a.own.length)[0]?.symbol;
}

/** The symbol of an object on this screen whose name differs only in its numbers, as `P102` does from `P101`. */
function usedForLike(
  { path }: TagDescription,
  symbols: readonly NamedSymbol[],
  stage: Stage,
): NamedSymbol | undefined {
  const stemOf = (each: string): string => lastName(each).replace(/\d+/g, '');
  const { original } =
    liveInstances(stage.drawing.root).findLast(
      (instance) =>
        instance.original && !instance.clone && stemOf(instance.scope.path ?? '') === stemOf(path),
    ) ?? {};
  const [copied] = markupOfKind(original?.entries ?? [], 'symbol');
  return symbols.find(
    ({ library, name }) => library === copied?.library && name === (copied?.name ?? original?.element.id),
  );
}
