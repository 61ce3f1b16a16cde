import { html, type TemplateResult } from 'lit';
import { symbolCopiesIn } from '../../shared/bindings/symbols/symbol-copies.ts';
import { countOf } from '../../shared/grammar/count-of.ts';
import type { KeyEdit } from '../../shared/model/key-edits.ts';
import { memberKey, valueAt } from '../../shared/model/key-path.ts';
import type { Layout } from '../../shared/model/layout/layout.ts';
import { DATA_TYPES, isDataType } from '../../shared/model/tag.ts';
import { splitPath } from '../../shared/model/tag-path.ts';
import { fillIn } from '../dialogs/questions.ts';
import type { Editor } from '../state/editor.ts';
import type { Studio } from '../state/studio.ts';
import { settleDraft, tellMade } from './applying.ts';
import { findMissingTags, type MissingTag } from './missing-tags.ts';

/** It has the types that the built-in symbols name. */
const EQUIPMENT = 'mnemo:equipment';

/** A new tag has no source and no value, so it shows as unknown until it is given an address. */
function editsFor(layout: Layout, { path, isWritten, needsScale }: MissingTag, type: string): KeyEdit[] {
  const at = splitPath(path).reduce(memberKey, []);
  const optional = layout.find(path);
  if (optional) return [{ at: optional.at, value: {} }];
  if (type === '') return [{ at: [...at, 'members'], value: {} }];
  const settings = {
    type,
    ...(needsScale && { minScale: 0, maxScale: 100 }),
    ...(isWritten && { writable: true }),
  };
  return Object.entries(isDataType(type) ? settings : { type }).map(([key, value]) => ({
    at: [...at, key],
    value,
  }));
}

export async function createMissingTags(studio: Studio, { document }: Editor): Promise<void> {
  const { model, messages, resources } = studio;
  if (!resources.catalogue || !(await settleDraft(studio, 'Creating tags'))) return;
  const missing = findMissingTags(document, resources.catalogue);
  if (missing.length === 0) {
    messages.tell('The model has every tag that this screen uses.');
    return;
  }
  const { layout, definition } = model;
  const row = ({ path, type = '', isWritten }: MissingTag, index: number): TemplateResult =>
    html`<label class="check"
        ><input type="checkbox" name="make${index}" checked /><span class="clip">${path}</span></label
      >
      <select name="type${index}" aria-label="Type of ${path}">
        ${[...new Set([type, '', ...DATA_TYPES, ...layout.typeNames])].map((each) => html`<option value=${each}>${each || 'A folder'}</option>`)}
      </select>
      <span class="soft">${isWritten ? 'Writable' : ''}</span>`;
  const fields = html`<p class="soft">
      Their types are guessed from how the screen uses them. They show as unknown until you give them
      addresses.
    </p>
    <div
      class="report"
      .style=${'display: grid; grid-template-columns: minmax(0, 1fr) 104px 52px; gap: 4px 8px; align-items: center'}
    >
      ${missing.map(row)}
    </div>`;

  await fillIn(messages, 'Create the missing tags', 'Create', fields, async (valueOf) => {
    const chosen = missing.flatMap((tag, index) =>
      valueOf(`make${index}`) ? { tag, type: valueOf(`type${index}`) } : [],
    );
    const lacksType = chosen.some(
      ({ type }) => type !== '' && !isDataType(type) && !layout.typeNames.includes(type),
    );
    const included = [valueAt(definition, ['include']) ?? []].flat();
    const ofLibrary =
      lacksType && symbolCopiesIn(document).length > 0 && !included.includes(EQUIPMENT)
        ? [{ at: ['include'], value: [...included, EQUIPMENT] }]
        : [];
    model.edit(`Create ${countOf(chosen.length, 'tag')}`, [
      ...ofLibrary,
      ...chosen.flatMap(({ tag, type }) => editsFor(layout, tag, type)),
    ]);
    const made = await model.apply().catch((error: unknown) => {
      model.discard();
      throw error;
    });
    if (made) tellMade(studio, made, `Created ${countOf(chosen.length, 'tag')}.`);
  });
}
