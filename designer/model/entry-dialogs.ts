import { html, nothing, type TemplateResult } from 'lit';
import { countOf } from '../../shared/grammar/count-of.ts';
import { memberKey, valueAt, type KeyPath } from '../../shared/model/key-path.ts';
import { isInType, type LayoutNode } from '../../shared/model/layout/layout.ts';
import { faultInName } from '../../shared/model/layout/members.ts';
import { DATA_TYPES, isDataType } from '../../shared/model/tag.ts';
import { joinPath } from '../../shared/model/tag-path.ts';
import { fillIn, nameInput } from '../dialogs/questions.ts';
import { freshName } from '../edits/new-markup.ts';
import type { Studio } from '../state/studio.ts';
import { DRIVERS } from './connections/drivers.ts';
import { childrenOf, entryOfKey, shownPath } from './entries.ts';
import { objectsAlike, typeEdits } from './model-edits.ts';

function select(
  label: string,
  name: string,
  choices: readonly (readonly [string, string])[],
  chosen = '',
): TemplateResult {
  return html`<label
    >${label}<select name=${name} aria-label=${label}>
      ${choices.map(([value, text]) => html`<option value=${value} ?selected=${value === chosen}>${text}</option>`)}
    </select></label
  >`;
}

function checkName(name: string, taken: Iterable<string>): string {
  const fault = faultInName(name) ?? ([...taken].includes(name) ? `the name "${name}" is taken` : undefined);
  if (fault) throw new Error(fault);
  return name;
}

function add(studio: Studio, label: string, at: KeyPath, value: unknown): void {
  studio.model.edit(label, [{ at, value }]);
  studio.show({ section: 'model', entry: entryOfKey(at) });
}

export async function newConnection(studio: Studio): Promise<void> {
  const taken = Object.keys(studio.model.definition.connections);
  const fields = html`${nameInput(freshName('plc', taken))}
  ${select(
    'Driver',
    'driver',
    Array.from(DRIVERS, ([driver, { title = driver }]) => [driver, title] as const),
  )}`;
  await fillIn(studio.messages, 'New connection', 'Add', fields, (valueOf) => {
    const name = checkName(valueOf('name'), taken);
    add(studio, `Add the connection ${name}`, ['connections', name], { driver: valueOf('driver') });
  });
}

export async function newEnumeration(studio: Studio): Promise<void> {
  const taken = Object.keys(studio.model.definition.enums);
  await fillIn(studio.messages, 'New enumeration', 'Add', nameInput(freshName('State', taken)), (valueOf) => {
    const name = checkName(valueOf('name'), taken);
    add(studio, `Add the enumeration ${name}`, ['enums', name], { 0: 'Off', 1: 'On' });
  });
}

export async function newType(studio: Studio, parent = ''): Promise<void> {
  const { typeNames } = studio.model.layout;
  const bases = [
    ['', 'Nothing: an object with members'] as const,
    ...[...typeNames, ...DATA_TYPES].map((name) => [name, name] as const),
  ];
  const fields = html`${nameInput(freshName('Unit', typeNames))} ${select('Based on', 'base', bases, parent)}`;
  await fillIn(studio.messages, 'New type', 'Add', fields, (valueOf) => {
    const name = checkName(valueOf('name'), [...typeNames, ...DATA_TYPES]);
    const base = valueOf('base');
    add(
      studio,
      `Add the type ${name}`,
      ['types', name],
      base === '' ? {} : { [isDataType(base) ? 'type' : 'extends']: base },
    );
  });
}

export async function newTag(studio: Studio, holder: LayoutNode): Promise<void> {
  const { layout } = studio.model;
  const taken = [...childrenOf(layout, holder).keys()];
  const noun = isInType(holder) ? 'member' : 'tag';
  const types = [
    ['', 'A folder'] as const,
    ...[...DATA_TYPES, ...layout.typeNames].map((name) => [name, name] as const),
  ];
  const fields = html`${nameInput(freshName('Tag', taken))} ${select('Type', 'type', types, 'float')}`;
  await fillIn(
    studio.messages,
    holder.path === '' ? 'New tag' : `New ${noun} in ${shownPath(holder.path)}`,
    'Add',
    fields,
    (valueOf) => {
      const name = checkName(valueOf('name'), taken);
      const type = valueOf('type');
      add(
        studio,
        `Add ${shownPath(joinPath(holder.path, name))}`,
        memberKey(holder.at, name),
        type === '' ? { members: {} } : { type },
      );
    },
  );
}

export async function duplicateEntry(studio: Studio, at: KeyPath): Promise<void> {
  const { definition } = studio.model;
  const name = String(at.at(-1));
  const taken = Object.keys(valueAt(definition, at.slice(0, -1)) ?? {});
  await fillIn(
    studio.messages,
    `Duplicate ${name}`,
    'Duplicate',
    nameInput(freshName(name.replace(/\d+$/, ''), [...taken, name.replace(/\d+$/, '')])),
    (valueOf) =>
      add(
        studio,
        `Duplicate ${name}`,
        [...at.slice(0, -1), checkName(valueOf('name'), taken)],
        valueAt(definition, at),
      ),
  );
}

export async function makeType(studio: Studio, object: LayoutNode): Promise<void> {
  const { model } = studio;
  const { definition, layout } = model;
  const alike = objectsAlike(definition, layout, object);
  const names =
    alike
      .slice(0, 6)
      .map(({ name }) => name)
      .join(', ') + (alike.length > 6 ? ', …' : '');
  const fields = html`${nameInput(freshName(object.name.replace(/[\s_]*\d+$/, '') || 'Unit', layout.typeNames))}
    <p class="soft">
      Its members move into the type, with addresses that count from a base. Every tag keeps its path and its
      address. An object beside it can join if it has the same members, with at least the same settings.
    </p>
    ${alike.length > 0 ? html`<label class="check"><input type="checkbox" name="alike" checked />Also for ${countOf(alike.length, 'object')} like it: ${names}</label>` : nothing}`;
  await fillIn(studio.messages, `Make a type of ${object.name}`, 'Make type', fields, (valueOf) => {
    const name = checkName(valueOf('name'), [...layout.typeNames, ...DATA_TYPES]);
    model.edit(
      `Make the type ${name}`,
      typeEdits(definition, name, [object, ...(valueOf('alike') ? alike : [])]),
    );
    studio.show({ entry: entryOfKey(['types', name]) });
  });
}
