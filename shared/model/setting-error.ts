import { GrammarError } from '../grammar/grammar-error.ts';
import type { KeyFault } from './key-path.ts';
import { type Layers, placeOf } from './layout/layers.ts';
import type { TagSettings } from './project-schema.ts';

export type ReportFault = (fault: KeyFault) => void;

/** A mistake in one setting of a tag. Whoever knows the tag's layers finds its place in the file. */
export class SettingError extends Error {
  readonly key: readonly [keyof TagSettings, ...string[]];
  readonly offset: number | undefined;

  constructor(message: string, key: SettingError['key'], offset?: number) {
    super(message);
    this.key = key;
    this.offset = offset;
  }
}

/** Gives `undefined` for an action that has thrown `SettingError`. */
export function reporting<Result>(
  layers: Layers,
  report: ReportFault,
  action: () => Result,
): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    report({ at: placeOf(layers, ...error.key), message: error.message, offset: error.offset });
    return undefined;
  }
}

/** Ties a mistake in a setting's text to that setting. */
export function inSetting<Result>(key: SettingError['key'], action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof GrammarError ? new SettingError(error.message, key, error.offset) : error;
  }
}
