import type { CommonField, FieldWords } from '../widgets/design.ts';
import { findDesign, findPartDesign } from '../widgets/registry.ts';

/** The words of attributes, apart from those that a widget has for itself. A key with a kind in front wins over the plain one. */
const WORDS: Readonly<Record<CommonField, FieldWords> & Record<string, FieldWords>> = {
  prop: ['Property', ''],
  of: ['Value', 'A tag or an expression'],
  format: ['Format', 'Such as %.1f'],
  min: ['Lowest', "The tag's scale"],
  max: ['Highest', "The tag's scale"],
  from: ['At lowest', '0'],
  to: ['At highest', 'As drawn'],
  anchor: ['Anchor', 'The usual side'],
  path: ['Along', 'Choose a path'],
  tag: ['Tag', 'The tag to write'],
  value: ['Value', 'Such as true or 50'],
  on: ['On', 'click'],
  'momentary on': ['On', 'press'],
  if: ['Only if', 'Always'],
  confirm: ['Ask first', 'No question'],
  'inc value': ['Step', 'Such as 0.5'],
  'dec value': ['Step', 'Such as 0.5'],
  mask: ['Bit mask', 'The whole value'],
  'acknowledge tag': ['Object', 'Whose alarms'],
  screen: ['Screen', 'Choose a screen'],
  'frame screen': ['At first', 'Nothing'],
  frame: ['Where', 'In place of this screen'],
  group: ['Group', 'Such as view'],
  state: ['State', 'A whole number'],
  'button default': ['At first', 'Pressed'],
  role: ['Role', 'Such as operator'],
  otherwise: ['Without it', 'disable'],
  'scope path': ['Object', 'The object to show'],
  missing: ['If missing', 'Show as bad'],
  member: ['Member', 'Its name in the symbol'],
  'map to': ['Read from', 'Another tag'],
  type: ['Type', 'Any'],
  'member default': ['If missing', 'It is required'],
  about: ['About', 'What it means'],
  x: ['X', ''],
  y: ['Y', ''],
  side: ['Faces', 'Choose a side'],
  'connect from': ['From', 'A free end'],
  'connect to': ['To', 'A free end'],
  when: ['While', 'Always'],
  ports: ['Between', 'All its ports'],
  direction: ['Direction', 'both'],
  library: ['Library', ''],
  name: ['Name', ''],
  label: ['Label', "The tag's caption"],
  unit: ['Unit', "The tag's unit"],
  example: ['Example', 'The first of its type'],
  'local from': ['Starts as', '0'],
};

export function wordsOfField(kind: string, name: string): FieldWords {
  const design = findDesign(kind) ?? findPartDesign(kind);
  return design?.words[name] ?? WORDS[`${kind} ${name}`] ?? WORDS[name] ?? [name, ''];
}
