import type { Instance } from '../instances.ts';

const SYMBOL_MARKS = ['adapt', 'param', 'symbol'];

/** Any group may have these, so they make a symbol only of what is cloned. */
const MARKS_OF_AN_ORIGINAL = ['expects', 'port'];

export function marksSymbol(elementName: string, isCloned: boolean): boolean {
  return SYMBOL_MARKS.includes(elementName) || (isCloned && MARKS_OF_AN_ORIGINAL.includes(elementName));
}

/** Whether an instance is the top of a symbol, whose words stay upright. Plain artwork is drawn as SVG has it. */
export function isSymbol(instance: Instance): boolean {
  const isCloned = instance.parent?.original === instance;
  return (
    !instance.original && instance.entries.some(({ element }) => marksSymbol(element.localName, isCloned))
  );
}
