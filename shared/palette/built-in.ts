/** The colours that say something about the plant, by day and by night. */
export const STATE_COLOURS = {
  running: ['#ffffff', '#c9d1d9'],
  'running-mark': ['#3d444d', '#22272e'],
  stopped: ['#6b737d', '#4a525c'],
  'stopped-mark': ['#ffffff', '#dfe3e8'],
  moving: ['#c3c7cc', '#8b949e'],
  warning: ['#f5b400', '#e0a800'],
  fault: ['#c81e1e', '#d93636'],
  'alarm-high': ['#c81e1e', '#d93636'],
  'alarm-medium': ['#f08000', '#e67e0d'],
  'alarm-low': ['#f2c900', '#e0bd12'],
  supplied: ['#1f66c1', '#4f9cf5'],
  unsupplied: ['#a3aab3', '#59616b'],
  'supply-unknown': ['#a21caf', '#e879f9'],
} as const;

/** The colours that are chosen to suit the ground, and so change with it. */
export const SCENERY_COLOURS = {
  ground: ['#d9dcdf', '#1e2227'],
  text: ['#22272e', '#dfe3e8'],
  caption: ['#525a64', '#a9b2bc'],
  value: ['#12376f', '#a8cbff'],
  'fault-text': ['#a31515', '#ff9494'],
  outline: ['#3d444d', '#a3acb7'],
  pipe: ['#5b636d', '#8b949e'],
  equipment: ['#c3c7cc', '#434a54'],
  vessel: ['#eef0f2', '#282d34'],
  duct: ['#e9ebed', '#2f353d'],
  liquid: ['#9fb9d6', '#3f6489'],
  bar: ['#6f8fb5', '#6690c2'],
  panel: ['#f3f4f5', '#2b3037'],
  button: ['#fafbfc', '#383f48'],
  border: ['#a9b0b9', '#565e69'],
  divider: ['#b9bec5', '#424952'],
  'pen-1': ['#1d5fd1', '#6ea5ff'],
  'pen-2': ['#12805c', '#3fc497'],
  'pen-3': ['#7a4fbf', '#b794f0'],
  'pen-4': ['#8a5a2b', '#cfa273'],
} as const;

export type BuiltInColour = keyof typeof STATE_COLOURS | keyof typeof SCENERY_COLOURS;
