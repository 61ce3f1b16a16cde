import type { SeverityRange } from '../alarms/severities.ts';
import type { Problem } from '../model/problem.ts';
import type { Identity } from '../model/roles.ts';
import type { Scalar } from '../model/sample.ts';
import type { TagDescription, TagState, TagView } from '../model/tag.ts';
import type { Renames } from '../navigation/renames.ts';
import type { PaletteSettings } from '../palette/palette.ts';
import type { AlarmAnswer } from './alarms.ts';
import type { ClientMessage } from './client-messages.ts';
import type { RefusalKind } from '../model/orders.ts';
import type { ScreenFacts } from '../navigation/screen-facts.ts';
import type { ReportSummary } from './history.ts';

export type { ClientMessage };

export const PROTOCOL_VERSION = 1;

export const HEARTBEAT_PERIOD = 500;

/** Silence for this long means that the other side is lost. */
export const SILENCE_LIMIT = 2000;

/** A browser says this often that its momentary buttons are still down. */
export const HOLD_PERIOD = 300;

/** The host lets go of them after this long without word, which leaves time to reach the device within 2 s. */
export const HOLD_LIMIT = 1200;

/** The close code of a socket whose session has ended. */
export const SIGNED_OUT = 4401;

/** A tag's state, by its index in the subscription. */
export type PackedState = readonly [
  index: number,
  value: Scalar | null,
  quality: number,
  time: number,
  rest?: Omit<TagState, 'value' | 'quality' | 'time'>,
];

export interface ScreenSummary extends ScreenFacts {
  readonly name: string;
  readonly title: string;
  /** Changes whenever the file does. */
  readonly etag: string;
}

/** A past version of a screen. */
export interface VersionSummary {
  readonly id: string;
  readonly time: string;
  readonly origin: 'outside' | 'import' | 'save' | 'restore' | 'library';
}

/** A damaged file that the host runs without. `text` says which, and what that means. */
export interface Damage {
  readonly kind: 'model' | 'users' | 'https' | 'set-aside';
  readonly text: string;
}

export interface ProjectSummary {
  /** Tells apart the projects that are run at one address in turn. */
  readonly id: string;
  /** Each changes whenever the model, or a symbol library, does. */
  readonly revisions: { readonly model: string; readonly symbols: string };
  readonly name: string;
  readonly home: string | null;
  readonly severities: readonly SeverityRange[];
  /** What the project adds to the built-in colours, or changes in them. */
  readonly palette: PaletteSettings;
  readonly hasAlarms: boolean;
  readonly hasArchive: boolean;
  readonly reports: readonly ReportSummary[];
  /** After this many milliseconds without input, a user can only view. */
  readonly idle?: number;
  readonly screens: readonly ScreenSummary[];
  /** The built-in screens that the project has not replaced. */
  readonly faceplates: readonly ScreenSummary[];
  readonly renames: Renames;
  /** Empty for all but engineers. */
  readonly problems: readonly Problem[];
  readonly damage: readonly Damage[];
}

/** The answer of `GET /api/session`. */
export interface SessionSummary {
  readonly identity: Identity | null;
  readonly mayView: boolean;
  readonly hasUsers: boolean;
  /** Set where nobody can sign in, because the file of the users is damaged. */
  readonly areUsersLost?: boolean;
  /** Set where a user was signed out for doing nothing, and the session can still view. */
  readonly idleUser?: string;
}

export type HostMessage =
  /** `build` changes whenever the pages that the host serves do, and `run` at each start of the host. */
  | {
      readonly type: 'hello';
      readonly protocol: number;
      readonly build: string;
      readonly run: string;
      readonly identity: Identity | null;
    }
  /**
   * `beat` is the host's own clock. A command quotes the latest, which shows how long it was under way. `lost` names the
   * connections on which a device does not answer.
   */
  | { readonly type: 'heartbeat'; readonly beat: number; readonly lost?: readonly string[] }
  | { readonly type: 'project'; readonly project: ProjectSummary }
  | {
      readonly type: 'snapshot';
      readonly id: number;
      /** In the order of the paths asked for; `null` where there is no such tag. */
      readonly tags: readonly (Omit<TagDescription, 'path'> | null)[];
      readonly states: readonly PackedState[];
    }
  | { readonly type: 'changes'; readonly id: number; readonly states: readonly PackedState[] }
  /** At first all that are not normal, and from then on those that change. `fault` says why nothing can be stored. */
  | {
      readonly type: 'alarms';
      readonly isWhole: boolean;
      readonly alarms: readonly AlarmAnswer[];
      readonly fault?: string;
    }
  /** The journal has changed. */
  | { readonly type: 'journal' }
  | { readonly type: 'result'; readonly id: number; readonly error?: string; readonly cause?: RefusalKind }
  | { readonly type: 'refused'; readonly error: string };

export function packState(index: number, { description, state }: TagView): PackedState {
  const { value, quality, time, raw, attention, alarm, alarmSeverity, interval } = state;
  const delta = description.isCounter ? state.delta : undefined;
  if (raw === undefined && !attention && !alarm && !interval && !delta) return [index, value, quality, time];
  return [index, value, quality, time, { raw, attention, alarm, alarmSeverity, interval, delta }];
}

export function unpackState([, value, quality, time, rest]: PackedState): TagState {
  return rest ? { value, quality, time, ...rest } : { value, quality, time };
}
