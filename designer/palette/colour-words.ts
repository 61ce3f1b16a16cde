import { type BuiltInColour, STATE_COLOURS } from '../../shared/palette/built-in.ts';
import { isBuiltInColour, type Palette } from '../../shared/palette/palette.ts';

const PURPOSES: Readonly<Record<BuiltInColour, string>> = {
  running: 'Equipment that runs, is open or conducts',
  'running-mark': 'The lines inside it',
  stopped: 'Equipment that is stopped or shut',
  'stopped-mark': 'The lines inside it',
  moving: 'A valve or a damper on its way',
  warning: 'A warning lamp, and a state that makes no sense',
  fault: 'The fault badge, and an alarm lamp',
  'alarm-high': 'The badge of a high alarm',
  'alarm-medium': 'The badge of a medium alarm',
  'alarm-low': 'The badge of a low alarm',
  supplied: 'A pipe or a busbar that a source reaches',
  unsupplied: 'One that no source reaches',
  'supply-unknown': 'One whose supply rests on a bad value',
  ground: 'The background of screens and faceplates',
  text: 'Names and states',
  caption: 'Captions and units',
  value: 'Live numbers',
  'fault-text': 'Words that tell of a fault',
  outline: 'The outlines of equipment, and conductors',
  pipe: 'Pipes',
  equipment: 'Equipment that has no state',
  vessel: 'The empty part of a tank',
  duct: 'Air ducts',
  liquid: 'The level in a tank',
  bar: 'The bars of widgets',
  panel: 'Behind readouts and widgets',
  button: 'The face of a button',
  border: 'The edge of a panel',
  divider: 'The lines between the parts of a faceplate',
  'pen-1': "A trend's first pen",
  'pen-2': "A trend's second pen",
  'pen-3': "A trend's third pen",
  'pen-4': "A trend's fourth pen",
};

/** What a built-in colour is used for. */
export function purposeOf(name: string): string | undefined {
  return isBuiltInColour(name) ? PURPOSES[name] : undefined;
}

/** The palette's names under their headings, with the project's own first. */
export function groupsOf(palette: Palette): (readonly [heading: string, names: string[]])[] {
  const names = [...palette.keys()];
  const isState = (name: string): boolean => Object.hasOwn(STATE_COLOURS, name);
  return [
    ['This project', names.filter((name) => !isBuiltInColour(name))],
    ['States', names.filter(isState)],
    ['Scenery', names.filter((name) => isBuiltInColour(name) && !isState(name))],
  ];
}
