import type { TagSettings } from '../../shared/model/project-schema.ts';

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
