import type { Severity } from '../../../shared/model/problem.ts';
import { SettingError } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import type { Compiler } from './compiler.ts';
import type { TypeIndex } from './type-index.ts';

/** What each part of the linking works with. */
export interface Linking {
  readonly model: Model;
  readonly compiler: Compiler;
  readonly types: TypeIndex;
  /** Is told of a mistake in a tag's settings. It is an error unless it says otherwise. */
  report(tag: Tag, fault: SettingError, severity?: Severity): void;
}

/** Reports the `SettingError` that an action throws, and then gives `undefined`. */
export function attempt<Result>(linking: Linking, tag: Tag, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    linking.report(tag, error);
    return undefined;
  }
}

/** The same for work that goes through many tags. */
export function* attemptSteps(linking: Linking, tag: Tag, steps: Steps): Steps {
  try {
    yield* steps;
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    linking.report(tag, error);
  }
}
