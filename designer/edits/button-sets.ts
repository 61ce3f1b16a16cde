import { markupInside } from '../../shared/bindings/read-markup.ts';
import { ANY_STATE } from '../../shared/bindings/screen-markup.ts';
import { insertElements, setAttribute } from '../../shared/document/edits.ts';
import { copyElement } from '../../shared/document/fragments.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { addPart } from './new-markup.ts';

export function wordsIn(element: XmlElement, attribute: 'groups' | 'states'): string[] {
  return element.attributes[attribute]?.match(/\S+/g) ?? [];
}

/** A row's states, one for each group of its set, even where the file has too few. */
export function statesOf(row: XmlElement): string[] {
  const written = wordsIn(row, 'states');
  return (row.parent ? wordsIn(row.parent, 'groups') : []).map(
    (_group, column) => written[column] ?? ANY_STATE,
  );
}

/** Replaces the group of a column, or adds one past the last. Given no group, it removes the column. */
export function setColumn(set: XmlElement, column: number, group: string | undefined): void {
  const groups = wordsIn(set, 'groups');
  for (const row of markupInside(set)) {
    const states = statesOf(row);
    const changed =
      group === undefined
        ? states.toSpliced(column, 1)
        : states.toSpliced(column, 1, states[column] ?? ANY_STATE);
    setAttribute(row, 'states', changed.join(' '));
  }
  setAttribute(set, 'groups', groups.toSpliced(column, 1, ...(group === undefined ? [] : [group])).join(' '));
}

/** The first combination of states that no row matches. `choices` are the states of each group. */
export function firstUnmatched(
  set: XmlElement,
  choices: readonly (readonly number[])[],
): string[] | undefined {
  const search = (chosen: string[], rows: readonly string[][]): string[] | undefined => {
    const column = chosen.length;
    const states = choices[column];
    if (!states) return rows.length === 0 ? chosen : undefined;
    if (rows.some((row) => row.slice(column).every((state) => state === ANY_STATE))) return undefined;
    for (const state of states.map(String)) {
      const found = search(
        [...chosen, state],
        rows.filter((row) => row[column] === state || row[column] === ANY_STATE),
      );
      if (found) return found;
    }
    return undefined;
  };
  return search([], markupInside(set).map(statesOf));
}

/** A new row opens what the last one does, since the next is mostly the same with another object. */
export function addRow(set: XmlElement, states: readonly string[], frame: string | undefined): void {
  const last = markupInside(set).at(-1);
  const row = addPart(set, 'when', { states: states.join(' ') });
  if (last)
    insertElements(
      row,
      markupInside(last).map((open) => copyElement(open, row)),
    );
  else addPart(row, 'open', { screen: '', frame });
}
