import { html, nothing, type TemplateResult } from 'lit';
import { ArrowDown, ArrowUp, EllipsisVertical, Plus, Trash2, X } from 'lucide-static';
import {
  BLINK_RATES,
  isProperty,
  PROPERTIES,
  PROPERTY_NAMES,
  type Property,
} from '../../shared/bindings/properties.ts';
import type { Scope } from '../../shared/bindings/scope.ts';
import { insertElements, removeElements, setAttribute } from '../../shared/document/edits.ts';
import { parseElement } from '../../shared/document/fragments.ts';
import { elementSource } from '../../shared/document/start-tag.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import type { Messages } from '../ui/messages.ts';
import { colourField } from '../ui/mnemo-colour.ts';
import { expressionField } from '../ui/mnemo-expression.ts';
import { textField } from '../ui/mnemo-field.ts';
import { dropdown, icon, iconButton } from '../ui/parts.ts';
import type { MarkupForm } from './markup-form.ts';

/** What a new column starts with in its first row: a column exists only while some row sets it. */
const FIRST_VALUES = { text: 'Text', flag: 'true', number: '1', paint: '#ffffff', choice: 'pointer' };
const FIRST_BY_PROPERTY: Partial<Record<Property, string>> = {
  'stroke-dasharray': '6 3',
  'font-weight': 'bold',
  'font-size': '16',
  class: 'active',
};

function cell(
  property: Property,
  row: number,
  value: string | undefined,
  set: (text: string) => void,
): TemplateResult {
  const { label, takes } = PROPERTIES[property];
  const name = `${label} in row ${row + 1}`;
  const choices =
    takes.name === 'flag' ? ['true', 'false'] : property === 'blink' ? BLINK_RATES : takes.choices;
  if (choices)
    return dropdown(name, value ?? '', [['', '–'], ...choices.map((each) => [each, each] as const)], set);
  return (takes.name === 'paint' ? colourField : textField)(name, value, set, '–');
}

/** An enum as a table: a row for each condition, and a column for each property. */
export function enumTable(form: MarkupForm, scope: Scope, messages: Messages): TemplateResult {
  const rows = form.shown.elements;
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row.attributes).filter(isProperty)))].filter(
    (property) => property !== 'blink',
  );
  const cases = rows.filter(({ localName }) => localName === 'case').length;
  const changeRows = (change: (rows: XmlElement[], table: XmlElement) => void): void =>
    form.change((table) => change(table.elements, table));

  const addRow = (kind: 'case' | 'otherwise'): void =>
    changeRows((present, table) => {
      const row = parseElement(
        table,
        elementSource(table.name.replace(/enum$/, kind), { when: kind === 'case' ? '' : undefined }),
      );
      insertElements(table, [row], kind === 'case' ? present[cases] : undefined);
    });
  const setCell = (index: number, name: string, text: string): void =>
    changeRows(
      (present) =>
        present[index] &&
        setAttribute(present[index], name, text === '' && name !== 'when' ? undefined : text),
    );
  const move = (index: number, before: number): void =>
    changeRows((present, table) => insertElements(table, present.slice(index, index + 1), present[before]));
  const addColumn = (event: MouseEvent): void =>
    messages.openMenu(event, [
      PROPERTY_NAMES.filter(
        (property) => property !== 'blink' && !(columns as Property[]).includes(property),
      ).map((property) => ({
        name: PROPERTIES[property].label,
        run: () =>
          setCell(0, property, FIRST_BY_PROPERTY[property] ?? FIRST_VALUES[PROPERTIES[property].takes.name]),
      })),
    ]);
  const rowMenu = (index: number) => (event: MouseEvent) =>
    messages.openMenu(event, [
      [
        {
          name: 'Move up',
          icon: ArrowUp,
          isDisabled: index === 0 || index >= cases,
          run: () => move(index, index - 1),
        },
        {
          name: 'Move down',
          icon: ArrowDown,
          isDisabled: index >= cases - 1,
          run: () => move(index, index + 2),
        },
      ],
      [
        {
          name: 'Delete row',
          icon: Trash2,
          isDisabled: rows.length === 1,
          run: () => changeRows((present) => removeElements(present.slice(index, index + 1))),
        },
      ],
    ]);

  const widths = columns.map((property) =>
    PROPERTIES[property].takes.name === 'paint' ? 'minmax(106px, 1fr)' : 'minmax(64px, 1fr)',
  );
  return html`<div class="table-frame">
      <div class="table" role="table" .style=${`--cells: ${widths.join(' ')} 72px 20px`}>
        <span class="when">When</span>
        ${columns.map(
          (property) =>
            html`<span class="row">
              <span class="clip">${PROPERTIES[property].label}</span>
              ${iconButton(`Remove the column ${PROPERTIES[property].label}`, X, () => changeRows((present) => present.forEach((row) => setAttribute(row, property, undefined))))}
            </span>`,
        )}
        <span>Blink</span><span></span>
        ${rows.map(
          ({ localName, attributes }, index) => html`
            ${
              localName === 'case'
                ? expressionField(
                    `Condition ${index + 1}`,
                    attributes.when,
                    scope,
                    (text) => setCell(index, 'when', text),
                    { placeholder: 'When, such as State == 1' },
                  )
                : html`<span class="otherwise">Otherwise</span>`
            }
            ${[...columns, 'blink' as const].map((property) => cell(property, index, attributes[property], (text) => setCell(index, property, text)))}
            ${iconButton(`Row ${index + 1}`, EllipsisVertical, rowMenu(index))}
          `,
        )}
      </div>
    </div>
    <div class="row">
      <button class="quiet" @click=${() => addRow('case')}>${icon(Plus)} Row</button>
      ${cases === rows.length ? html`<button class="quiet" @click=${() => addRow('otherwise')}>${icon(Plus)} Otherwise</button>` : nothing}
      <button class="quiet" @click=${addColumn}>${icon(Plus)} Property</button>
    </div>`;
}
