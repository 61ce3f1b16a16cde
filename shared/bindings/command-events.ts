export const COMMAND_EVENTS = [
  'click',
  'right-click',
  'double-click',
  'right-double-click',
  'press',
  'release',
  'hold',
] as const;
export type CommandEvent = (typeof COMMAND_EVENTS)[number];
