import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { ArrowUp, Plus, Trash2, X } from 'lucide-static';
import { OPEN_FIELDS } from '../../shared/bindings/markup.ts';
import { markupInside } from '../../shared/bindings/read-markup.ts';
import { ANY_STATE, SCREEN_MARKUP } from '../../shared/bindings/screen-markup.ts';
import { insertElements, removeElements, setAttribute } from '../../shared/document/edits.ts';
import type { Directory } from '../../shared/navigation/screen-facts.ts';
import { addRow, firstUnmatched, setColumn, statesOf, wordsIn } from '../edits/button-sets.ts';
import { addPart } from '../edits/new-markup.ts';
import { dropdown, icon, iconButton, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { fieldControl, type FieldSubject } from './markup-fields.ts';
import { argRows, faultsOf, subjectInside } from './part-forms.ts';
import { screenSubject } from './screen-subject.ts';

interface KnownGroup {
  readonly screen: string;
  /** As a set names it. */
  readonly written: string;
  readonly states: readonly number[];
  readonly labels: Readonly<Record<number, string>>;
}

export function groupsIn(directory: Directory): KnownGroup[] {
  return [...directory].flatMap(([screen, facts]) =>
    (facts?.groups ?? []).map(({ name: group, states, labels }) => ({
      screen,
      written: SCREEN_MARKUP['button-set'].groups.print([{ screen, group }]),
      states,
      labels,
    })),
  );
}

/** A button set as a table: a column for each group, and a row for each combination of states, with what it opens. */
@customElement('mnemo-button-set')
export class MnemoButtonSet extends StudioElement {
  static override styles = [
    dense,
    css`
      :host {
        display: grid;
        gap: 8px;
        overflow-x: auto;
      }
      table {
        width: 100%;
        border-collapse: collapse;
      }
      th,
      td {
        padding: 6px 4px;
        border-bottom: 1px solid var(--line);
        font-weight: 550;
        text-align: left;
        vertical-align: top;
      }
      td {
        font-weight: 400;
      }
      th.group {
        width: 152px;
        min-width: 112px;
      }
      th:not(.group) {
        padding-left: 16px;
        line-height: var(--control-height);
      }
      td.opens {
        padding-left: 16px;
      }
      td:last-child {
        width: 0;
      }
      .row {
        gap: 2px;
      }
      .open {
        display: grid;
        grid-template-columns: minmax(120px, 1fr) minmax(140px, 1fr) auto;
        gap: 4px;
      }
      .open + .open {
        margin-top: 8px;
      }
      .open .form {
        grid-column: 1 / 3;
      }
    `,
  ];

  /** Its place in `m:screen`, which outlasts the element itself. */
  @property({ type: Number }) index = 0;

  override render(): Rendered {
    const screen = screenSubject(this.studio);
    const shown = screen && markupInside(screen.shown)[this.index];
    if (!screen || shown?.localName !== 'button-set') return nothing;
    const set = subjectInside(screen, this.index, shown);
    const { problems, editor, messages } = this.studio;
    const known = groupsIn(problems.directory);
    const groups = wordsIn(shown, 'groups');
    const columns = groups.map((group) => known.find(({ written }) => written === group));
    const unused = known.filter(({ written }) => !groups.includes(written));
    const gap = firstUnmatched(
      shown,
      columns.map((group) => group?.states ?? []),
    );
    const frame = problems.directory.get(editor?.name ?? '')?.frames[0]?.name;

    const heading = (group: string, column: number): TemplateResult => {
      const choices = [group, ...unused.map(({ written }) => written)].map((each) => [each, each] as const);
      const change = (to: string | undefined): void =>
        set.change((element) => setColumn(element, column, to));
      return html`<th class="group">
        <div class="row">
          ${dropdown(`Group ${column + 1}`, group, choices, change)}
          ${groups.length > 1 ? iconButton(`Remove the group ${group}`, X, () => change(undefined)) : nothing}
        </div>
      </th>`;
    };
    const offerGroups = (event: MouseEvent): void =>
      messages.openMenu(event, [
        unused.map(({ written }) => ({
          name: written,
          run: () => set.change((element) => setColumn(element, groups.length, written)),
        })),
      ]);
    return html`<p class="soft">
        The first row that matches the pressed buttons opens its screens. With none, nothing changes.
      </p>
      <table>
        <tr>
          ${groups.map(heading)}
          <th colspan="2">Opens</th>
        </tr>
        ${markupInside(shown).map((row, index) => this.renderRow(subjectInside(set, index, row), index, columns))}
      </table>
      <div class="row">
        <button
          class="quiet"
          @click=${() => set.change((element) => addRow(element, gap ?? groups.map(() => ANY_STATE), frame))}
        >
          ${icon(Plus)} Row
        </button>
        <button class="quiet" ?disabled=${unused.length === 0} @click=${offerGroups}>
          ${icon(Plus)} Group
        </button>
        <span class="grow"></span>
        <span class="soft"
          >${gap ? `No row matches ${gap.map((state, column) => nameOf(Number(state), columns[column])).join(' with ')}.` : 'Every combination has a row.'}</span
        >
      </div>
      ${faultsOf(set, shown)}`;
  }

  private renderRow(
    row: FieldSubject,
    index: number,
    columns: readonly (KnownGroup | undefined)[],
  ): TemplateResult {
    const states = statesOf(row.shown);
    const opens = markupInside(row.shown);
    const cell = (state: string, column: number): TemplateResult => {
      const choices = (columns[column]?.states ?? []).map(
        (each) => [String(each), nameOf(each, columns[column])] as const,
      );
      const set = (to: string): void =>
        row.change((element) => setAttribute(element, 'states', states.with(column, to).join(' ')));
      return html`<td>
        ${dropdown(`State of group ${column + 1}`, state, [[ANY_STATE, 'Any'], ...choices], set)}
      </td>`;
    };
    const open = (call: FieldSubject): TemplateResult =>
      html`<div class="open">
        ${fieldControl(call, 'screen', OPEN_FIELDS.screen)} ${fieldControl(call, 'frame', OPEN_FIELDS.frame)}
        <span
          >${opens.length > 1 ? iconButton('Do not open this', X, () => call.change((element) => removeElements([element]))) : nothing}</span
        >
        ${argRows(call).length > 0 ? html`<div class="form">${argRows(call)}</div>` : nothing}
      </div>`;
    const moveUp = (): void =>
      row.change(
        (element) =>
          element.parent &&
          insertElements(element.parent, [element], markupInside(element.parent)[index - 1]),
      );
    return html`<tr aria-label="Row ${index + 1}">
      ${states.map(cell)}
      <td class="opens">${opens.map((call, place) => open(subjectInside(row, place, call)))}</td>
      <td>
        <div class="row">
          ${iconButton('Open one more screen', Plus, () => row.change((element) => void addPart(element, 'open', { screen: '' })))}
          ${iconButton('Move up', ArrowUp, moveUp, { isDisabled: index === 0 })}
          ${iconButton('Delete row', Trash2, () => row.change((element) => removeElements([element])))}
        </div>
      </td>
    </tr>`;
  }
}

function nameOf(state: number, group: KnownGroup | undefined): string {
  const label = group?.labels[state];
  return label ? `${state} · ${label}` : String(state);
}
