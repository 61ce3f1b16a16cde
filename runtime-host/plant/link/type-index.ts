import { withoutAttribute } from '../../../shared/bindings/fields.ts';
import { parsePath } from '../../../shared/grammar/parse-expression.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import { inSetting, SettingError } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { DATA_TYPES } from '../../../shared/model/tag.ts';
import { filterOfType, type TemplateFilter } from '../../../shared/model/templates/template-filter.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import { contextOf, findTag } from './references.ts';

/** Finds the tags of a type under an object. Lists that ask for the same share the work. */
export class TypeIndex {
  readonly #model: Model;
  readonly #byType = new Map<string, { readonly filter: TemplateFilter; readonly found: Map<Tag, Tag[]> }>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** What the `type` and `under` of a tag's setting choose. Throws `SettingError`. */
  *select(owner: Tag, key: 'collect' | 'summary', type: string, under = '@root'): Steps<readonly Tag[]> {
    const known = [...this.#model.typeNames, ...DATA_TYPES];
    if (!known.includes(type))
      throw new SettingError(`unknown type "${type}"${suggestName(type, known)}`, [key, 'type'], 0);
    const holder = inSetting([key, 'under'], () =>
      findTag(this.#model, withoutAttribute(parsePath(under)), contextOf(owner)),
    );
    const ofType = this.#byType.get(type) ?? { filter: filterOfType(type), found: new Map<Tag, Tag[]>() };
    this.#byType.set(type, ofType);
    const earlier = ofType.found.get(holder);
    if (earlier) return earlier;
    const tags: Tag[] = [];
    for (const tag of this.#model.tags.select(ofType.filter, holder)) {
      if (tag !== holder && tag.source?.kind !== 'service') tags.push(tag);
      yield;
    }
    ofType.found.set(holder, tags);
    return tags;
  }
}
