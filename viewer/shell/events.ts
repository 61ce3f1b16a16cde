import type { Scalar } from '../../shared/model/sample.ts';

export type PanelName = 'alarms' | 'held' | 'journal' | 'health' | 'trends' | 'reports' | 'sound' | 'users';

/** The events that the page's elements send up to it. */
export interface ShellEvents {
  'mnemo-sign-in': undefined;
  'mnemo-sign-out': undefined;
  'mnemo-signed-in': undefined;
  'mnemo-cancel': undefined;
  'mnemo-open-screen': string;
  /** `undefined` closes it. */
  'mnemo-open-panel': PanelName | undefined;
  'mnemo-open-trend': readonly string[];
  /** `undefined` goes back to live. */
  'mnemo-play-back': number | undefined;
  'mnemo-change-password': undefined;
  'mnemo-entered': Scalar;
}

export function emit<Name extends keyof ShellEvents>(
  source: EventTarget,
  name: Name,
  detail: ShellEvents[Name],
): void {
  source.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}

/** A listener that emits, for use in a template. */
export function emitter<Name extends keyof ShellEvents>(
  source: EventTarget,
  name: Name,
  detail: ShellEvents[Name],
): () => void {
  return () => {
    emit(source, name, detail);
  };
}

export function listen<Name extends keyof ShellEvents>(
  target: EventTarget,
  name: Name,
  listener: (detail: ShellEvents[Name]) => void,
): void {
  // An event turns a detail that is `undefined` into `null`.
  target.addEventListener(name, (event) =>
    listener((Reflect.get(event, 'detail') ?? undefined) as ShellEvents[Name]),
  );
}
