import { withoutAttribute } from '../../../shared/bindings/fields.ts';
import { parsePath } from '../../../shared/grammar/parse-expression.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import { DATA_TYPES } from '../../../shared/model/tag.ts';
import { parentPath, ROOT_PATH, SERVICE } from '../../../shared/model/tag-path.ts';
import type { Model } from '../model/model.ts';
import { contextOf, findTag } from './references.ts';
import { inSetting, SettingError } from '../../../shared/model/setting-error.ts';
import type { Tag } from '../model/tag.ts';

/** Finds the tags of a type under any object, at a cost that does not grow with the number of lists. */
export class TypeIndex {
  readonly #model: Model;
  readonly #byType = new Map<string, Map<string, Tag[]>>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** What the `type` and `under` of a tag's setting choose. Throws `SettingError`. */
  select(owner: Tag, key: 'collect' | 'summary', type: string, under = '@root'): readonly Tag[] {
    const known = [...this.#model.typeNames, ...DATA_TYPES];
    if (!known.includes(type))
      throw new SettingError(`unknown type "${type}"${suggestName(type, known)}`, [key, 'type'], 0);
    const { path } = inSetting([key, 'under'], () =>
      findTag(this.#model, withoutAttribute(parsePath(under)), contextOf(owner)),
    );
    const byHolder = this.#byType.get(type) ?? this.#gather(type);
    this.#byType.set(type, byHolder);
    return byHolder.get(path) ?? [];
  }

  #gather(type: string): Map<string, Tag[]> {
    const byHolder = new Map<string, Tag[]>();
    for (const tag of this.#model.tags.values()) {
      const { path, dataType, types, link } = tag.description;
      if (
        (dataType !== type && !types?.includes(type)) ||
        link !== undefined ||
        path.startsWith(`${SERVICE}.`)
      )
        continue;
      for (let holder = path; holder !== ROOT_PATH;) {
        holder = parentPath(holder);
        if (!byHolder.get(holder)?.push(tag)) byHolder.set(holder, [tag]);
      }
    }
    return byHolder;
  }
}
