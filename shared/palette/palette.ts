import { type BuiltInColour, SCENERY_COLOURS, STATE_COLOURS } from './built-in.ts';

export const THEMES = ['day', 'night'] as const;
export type Theme = (typeof THEMES)[number];

/** What `palette:` in project.yaml says, with each colour as `#rrggbb`. */
export type PaletteSettings = Readonly<Record<string, Partial<Record<Theme, string>>>>;

export interface PaletteColour extends Readonly<Record<Theme, string>> {
  /** Whether its night value is meant for a dark ground, and would be lost on a screen that stays light. */
  readonly needsDarkGround: boolean;
}

export type Palette = ReadonlyMap<string, PaletteColour>;

/** Nobody would choose this for a plant, so a name that the palette lacks cannot pass for a state. */
export const UNKNOWN_COLOUR = '#ff00ff';

const BUILT_IN = new Map<string, readonly [day: string, night: string]>(
  Object.entries({ ...STATE_COLOURS, ...SCENERY_COLOURS }),
);

/** The states that show on a line, which has no outline to set it off from the ground. */
const OF_BARE_LINES = ['supplied', 'unsupplied', 'supply-unknown'];

export function isBuiltInColour(name: string): name is BuiltInColour {
  return BUILT_IN.has(name);
}

/** The built-in colours as a project has changed them, followed by the project's own. */
export function paletteOf(settings: PaletteSettings = {}): Palette {
  const own = new Map(Object.entries(settings));
  const colourOf = (name: string): PaletteColour => {
    const [usualDay = UNKNOWN_COLOUR, usualNight = usualDay] = BUILT_IN.get(name) ?? [];
    const { day, night } = own.get(name) ?? {};
    const isScenery = Object.hasOwn(SCENERY_COLOURS, name);
    return {
      day: day ?? usualDay,
      // A state that is green by day must not be grey by night, but a paler ground must still turn dark.
      night: night ?? (isScenery ? usualNight : (day ?? usualNight)),
      needsDarkGround: night === undefined && (isScenery || OF_BARE_LINES.includes(name)),
    };
  };
  return new Map([...BUILT_IN.keys(), ...own.keys()].map((name) => [name, colourOf(name)]));
}

export const BUILT_IN_PALETTE = paletteOf();
