import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Plus, Table2 } from 'lucide-static';
import { markupInside } from '../../shared/bindings/read-markup.ts';
import { SCREEN_MARKUP } from '../../shared/bindings/screen-markup.ts';
import { addPart, freshName } from '../edits/new-markup.ts';
import { icon, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { fieldRows, type FieldSubject } from './markup-fields.ts';
import { groupsIn } from './mnemo-button-set.ts';
import { faultsOf, partForm, partStyles, subjectInside } from './part-forms.ts';
import { screenSubject } from './screen-subject.ts';

const SECTIONS = {
  slot: ['Slots', 'A slot stands for an object that the caller gives, so that one screen serves every pump.'],
  local: ['Locals', 'A local holds a value on this screen alone, such as a setpoint before it is sent.'],
  'button-set': ['Button sets', 'A set opens screens by which buttons of some groups are pressed.'],
} as const;

type Kind = keyof typeof SECTIONS;

/** The open screen's slots, locals and button sets. */
@customElement('mnemo-screen-parts')
export class MnemoScreenParts extends StudioElement {
  static override styles = [
    dense,
    partStyles,
    css`
      h3 + button {
        margin: -6px -4px -6px 0;
      }
    `,
  ];

  override render(): TemplateResult[] | typeof nothing {
    const screen = screenSubject(this.studio);
    return screen
      ? (Object.keys(SECTIONS) as Kind[]).map((kind) => this.renderSection(screen, kind))
      : nothing;
  }

  private renderSection(screen: FieldSubject, kind: Kind): TemplateResult {
    const [title, hint] = SECTIONS[kind];
    const forms = markupInside(screen.shown).flatMap((shown, index) =>
      shown.localName === kind ? this.renderPart(subjectInside(screen, index, shown), kind, index) : [],
    );
    return html`<section aria-label=${title}>
      <div class="row">
        <h3 class="grow">${title}</h3>
        <button
          class="quiet"
          aria-label="Add to ${title.toLowerCase()}"
          @click=${() => this.add(screen, kind)}
        >
          ${icon(Plus)} Add
        </button>
      </div>
      ${forms.length > 0 ? forms : html`<p class="soft">${hint}</p>`}
    </section>`;
  }

  private renderPart(part: FieldSubject, kind: Kind, index: number): Rendered {
    const { shown } = part;
    const faults = faultsOf(part, shown);
    if (kind !== 'button-set')
      return partForm(
        part,
        `$${shown.attributes.name ?? ''}`,
        html`<div class="form">${fieldRows(part, SCREEN_MARKUP[kind])}</div>
          ${faults}`,
      );
    const rows = markupInside(shown).length;
    const button = html`<button @click=${() => this.editSet(index)}>
      ${icon(Table2)} Edit the table · ${rows} ${rows === 1 ? 'row' : 'rows'}
    </button>`;
    return partForm(part, shown.attributes.groups?.replaceAll(' ', ' × ') ?? '', html`${button}${faults}`);
  }

  private add(screen: FieldSubject, kind: Kind): void {
    const { editor, problems, messages } = this.studio;
    const present = markupInside(screen.shown);
    if (kind !== 'button-set') {
      const name = freshName(
        kind === 'slot' ? 'device' : 'draft',
        present.map(({ attributes }) => attributes.name),
      );
      screen.change((holder) => void addPart(holder, kind, { name }));
      return;
    }
    problems.catchUp();
    const all = groupsIn(problems.directory);
    const own = all.filter(({ screen: name }) => name === editor?.name);
    const groups = (own.length > 0 ? own : all.slice(0, 1)).map(({ written }) => written).join(' ');
    if (groups === '') {
      messages.fail(
        'A set watches groups of buttons. First give some shapes the command "Button of a group"',
      );
      return;
    }
    screen.change((holder) => void addPart(holder, kind, { groups }));
    this.editSet(present.length);
  }

  private editSet(index: number): void {
    void this.studio.messages.ask(
      'Button set',
      () => html`<mnemo-button-set .index=${index}></mnemo-button-set>`,
      'wide',
    );
  }
}
