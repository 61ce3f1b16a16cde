import { hasExpectedShape } from '../../shared/bindings/check-members.ts';
import { markupOfKind, readShapeMarkup } from '../../shared/bindings/shape-markup.ts';
import { ownSymbolsOf, symbolsIn, titleOfSymbol } from '../../shared/bindings/symbols/libraries.ts';
import { BUILT_IN_PREFIX } from '../../shared/bindings/symbols/symbol-copies.ts';
import { isOfType, type TagDescription } from '../../shared/model/tag.ts';
import type { Studio } from '../state/studio.ts';
import type { NamedSymbol } from './drops.ts';
import type { Stage } from './stage.ts';

export interface Candidate {
  readonly label: string;
  /** Absent for a plain readout. */
  readonly symbol?: NamedSymbol;
  /** The lower, the better it fits. */
  readonly rank: number;
}

/** The symbols that can show an object: those made for its type first, and the project's own before the built-in. */
export function candidatesFor(
  { resources: { libraries, catalogue } }: Studio,
  stage: Stage,
  item: TagDescription,
): Candidate[] {
  const shelves = [
    [undefined, ownSymbolsOf(stage.editor.document)] as const,
    ...Array.from(libraries, ([name, document]) => [name, document ? symbolsIn(document.root) : []] as const),
  ];
  const candidates = shelves.flatMap(([library, symbols]) =>
    symbols.flatMap((symbol): Candidate[] => {
      const [expects] = markupOfKind(readShapeMarkup(symbol), 'expects');
      const isBuiltIn = library?.startsWith(BUILT_IN_PREFIX) ?? false;
      const isOfItsType = expects?.type !== undefined && isOfType(item, expects.type);
      const hasShape = expects && catalogue && hasExpectedShape(item, expects, catalogue);
      if (!isOfItsType && !hasShape && (expects !== undefined || isBuiltIn)) return [];
      const label = titleOfSymbol(symbol);
      const shelf = library?.replace(BUILT_IN_PREFIX, '') ?? 'this screen';
      return [
        {
          label: `${label} · ${shelf}`,
          symbol: { library, name: symbol.id ?? '' },
          rank: (isOfItsType || isOfType(item, label) ? 0 : 4) + (isBuiltIn ? 1 : 0),
        },
      ];
    }),
  );
  return [...(item.dataType ? [{ label: 'A readout of its value', rank: 2 }] : []), ...candidates].sort(
    (a, b) => a.rank - b.rank,
  );
}
