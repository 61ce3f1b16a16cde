import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { Crosshair, Plus } from 'lucide-static';
import { expectationOf } from '../../shared/bindings/check-members.ts';
import { parametersOf } from '../../shared/bindings/check-parameters.ts';
import { namesDiagramMarkup } from '../../shared/bindings/diagram-markup.ts';
import { liveInstances } from '../../shared/bindings/instances.ts';
import { fillsBox, namesCommand } from '../../shared/bindings/markup.ts';
import { type MarkupEntry, readShapeMarkup } from '../../shared/bindings/shape-markup.ts';
import { authoredId } from '../../shared/bindings/symbols/symbol-copies.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { perform } from '../actions/action.ts';
import { canBecomePipe, diagramShapeOf, PIPES } from '../actions/pipe-actions.ts';
import { STRUCTURE } from '../actions/structure-actions.ts';
import { addBlankMarkup, type NewKind } from '../edits/new-markup.ts';
import { isText } from '../edits/text.ts';
import { icon, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { WIDGET_GROUPS } from '../widgets/design.ts';
import { designOf, OFFERED_WIDGETS } from '../widgets/registry.ts';
import { wordsFor, wordsOfKind } from './markup-words.ts';
import './mnemo-binding.ts';
import './mnemo-parameters.ts';
import './mnemo-symbol-object.ts';

const MOST_INHERITED = 40;

type Offer = readonly (readonly NewKind[])[];

const DYNAMICS: Offer = [['value', 'proportion', 'enum']];
const BOXES: Offer = [
  ...WIDGET_GROUPS.map((group) => OFFERED_WIDGETS.filter((kind) => designOf(kind).group === group)),
  ['frame'],
];
const COMMANDS: Offer = [
  ['set', 'inc', 'dec', 'toggle', 'momentary', 'enter', 'acknowledge'],
  ['open', 'button'],
  ['access'],
];

/** What a symbol declares shows in the forms of its clone, and not among the bindings that the clone inherits. */
const DECLARATIONS = ['symbol', 'expects', 'param', 'adapt', 'upright', 'port'];

function groupOf({ element: { localName } }: MarkupEntry): string {
  if (['scope', 'map', 'expects'].includes(localName)) return 'Scope';
  if (localName === 'param' || localName === 'adapt') return 'Symbol settings';
  if (fillsBox(localName)) return 'Widget';
  if (namesDiagramMarkup(localName)) return 'Ports and supply';
  return namesCommand(localName) || localName === 'access' ? 'Commands' : 'Bindings';
}

/** A shape's scope, bindings and commands, and apart from them what it inherits as a clone. */
@customElement('mnemo-bindings')
export class MnemoBindings extends StudioElement {
  static override styles = [
    dense,
    css`
      .inherited {
        display: grid;
        grid-template-columns: 16px minmax(0, 1fr);
        gap: 0 6px;
      }
      .inherited .icon {
        color: var(--ink-soft);
      }
      .inherited code {
        grid-column: 2;
        overflow-wrap: anywhere;
      }
      h3 + button {
        margin: -6px -4px -6px 0;
      }
    `,
  ];

  @property({ attribute: false }) shape!: XmlElement;

  override render(): TemplateResult {
    // The spans of a text cannot be selected, so their markup is listed with the text's.
    const holders = isText(this.shape) ? this.shape.subtree() : [this.shape];
    const entries = holders.flatMap((holder) =>
      readShapeMarkup(holder).map((entry, index) => ({ holder, entry, index })),
    );
    const instance = this.studio.stage?.instanceOf(this.shape);
    const expected = instance?.original && expectationOf(instance.original);
    const parameters = instance ? parametersOf(instance) : [];
    const isInSymbolSection = ({ element: { localName, attributes } }: MarkupEntry): boolean =>
      localName === 'with'
        ? parameters.some(({ name }) => name === attributes.name)
        : localName === 'map' && expected?.parts.some(({ name }) => name === attributes.member) === true;
    const has = (kind: string): boolean => entries.some(({ entry }) => entry.element.localName === kind);
    const section = (title: string, offer: Offer, hint: string): TemplateResult => {
      const cards = entries.flatMap(({ holder, entry, index }) =>
        groupOf(entry) === title && !isInSymbolSection(entry)
          ? html`<mnemo-binding .shape=${holder} .index=${index}></mnemo-binding>`
          : [],
      );
      const isFull = title === 'Widget' && cards.length > 0;
      const button = html`<button
        class="quiet"
        aria-label="Add to ${title.toLowerCase()}"
        @click=${(event: MouseEvent) => this.offer(event, offer)}
      >
        ${icon(Plus)} Add
      </button>`;
      return html`<section aria-label=${title}>
        <div class="row">
          <h3 class="grow">${title}</h3>
          ${isFull ? nothing : button}
        </div>
        ${cards.length > 0 ? cards : html`<p class="soft">${hint}</p>`}
      </section>`;
    };
    const scope = instance?.scope.path;
    // The rest are offered once there is a scope for them to refine, or a symbol to describe.
    const refinements: NewKind[] = has('expects') || this.shape.is('use') ? ['map'] : ['map', 'expects'];
    const isSymbol = this.shape.parent?.is('defs') === true || this.shape.is('symbol');
    const ofScope: Offer = has('scope') ? [refinements] : [['scope'], isSymbol ? refinements : []];
    // Of the screen as a whole, a scope is what is commonly set; the rest shows if it is there.
    const isOffered =
      this.shape.parent !== undefined || entries.some(({ entry }) => groupOf(entry) !== 'Scope');
    if (!isOffered) return section('Scope', ofScope, "The screen's paths start at the root of the model.");
    const canBeSymbol = isSymbol || has('param') || has('adapt') || instance?.parent?.original === instance;
    const isInSymbol = instance?.clone !== undefined && !has('upright');
    const hasWidget = entries.some(({ entry }) => groupOf(entry) === 'Widget');
    return html`${expected ? html`<mnemo-symbol-object .shape=${this.shape}></mnemo-symbol-object>` : nothing}
      <mnemo-parameters .shape=${this.shape}></mnemo-parameters>
      ${canBeSymbol ? section('Symbol settings', [has('adapt') ? ['param'] : ['param', 'adapt']], 'Add a parameter, read it as $name, and each clone can give it a value.') : nothing}
      ${hasWidget ? section('Widget', BOXES, '') : nothing}
      ${section('Scope', ofScope, scope ? `Its paths are relative to ${scope}.` : 'Its paths start at the root of the model.')}
      ${section('Bindings', isInSymbol ? [...DYNAMICS, ['upright']] : DYNAMICS, 'Add one, or drag a tag onto the shape from the Tags panel.')}
      ${section('Commands', COMMANDS, 'Add one to make the shape a button.')}
      ${isText(this.shape) ? nothing : section('Ports and supply', ...this.diagramOffer())}
      ${!hasWidget && this.shape.is('rect') ? section('Widget', BOXES, 'Show a gauge, a trend or another screen in its box.') : nothing}
      ${this.renderInherited()}`;
  }

  /** What can be added to make the shape a part of a diagram, and the words for an empty section. */
  private diagramOffer(): [offer: Offer, hint: string] {
    const { line, ports = [] } = diagramShapeOf(this.studio.stage, this.shape) ?? {};
    const names = ports.map(({ name }) => name).join(', ');
    if (line?.element === this.shape) return [[['source']], ''];
    if (ports.length > 0)
      return [
        [['source', 'conducts'], ['port']],
        `Its ports are ${names}. Add a source, and the pipes show where its supply reaches.`,
      ];
    return [
      [canBecomePipe(this.shape) ? ['connect', 'port'] : ['port']],
      'Add a port, and a pipe can be joined to the shape.',
    ];
  }

  private renderInherited(): Rendered {
    if (!this.shape.is('use')) return nothing;
    const original = this.studio.stage?.instanceOf(this.shape)?.original;
    const inherited = (original ? liveInstances(original) : []).flatMap(({ element, entries }) =>
      entries
        .filter((entry) => !DECLARATIONS.includes(entry.element.localName))
        .map((entry) => ({ element, entry })),
    );
    const row = ({ element, entry }: (typeof inherited)[number]): TemplateResult => {
      const { icon: source, name, properties } = wordsFor(entry);
      const reads = entry.element
        .subtree()
        .flatMap(
          ({ attributes }) =>
            attributes.of ?? attributes.when ?? attributes.tag ?? attributes.path ?? attributes.role ?? [],
        );
      return html`<div class="inherited">
        ${icon(source)}<span class="clip"
          >${properties || name}
          <span class="soft">of ${authoredId(element.id ?? element.localName)}</span></span
        >
        <code class="soft">${reads.join(' · ') || entry.element.ownText}</code>
      </div>`;
    };
    return html`<section aria-label="Inherited">
      <div class="row">
        <h3 class="grow">Inherited</h3>
        <button class="quiet" @click=${() => perform(this.studio, STRUCTURE.original)}>
          ${icon(Crosshair)} Go to the original
        </button>
      </div>
      ${inherited.length > 0 ? inherited.slice(0, MOST_INHERITED).map(row) : html`<p class="soft">Its original has no bindings.</p>`}
      ${inherited.length > MOST_INHERITED ? html`<p class="soft">And ${inherited.length - MOST_INHERITED} more.</p>` : nothing}
    </section>`;
  }

  private offer(event: MouseEvent, offer: Offer): void {
    const items = offer.map((kinds) =>
      kinds.map((kind) => {
        const { name, icon: source, about } = wordsOfKind(kind);
        return { name, icon: source, shortcut: about, run: () => this.add(kind) };
      }),
    );
    const [first, ...others] = items.flat();
    if (others.length === 0) void first?.run();
    else this.studio.messages.openMenu(event, items);
  }

  private async add(kind: NewKind): Promise<void> {
    const { shape } = this;
    // A new port needs a place, and a new pipe is joined to what it is drawn on.
    if (kind === 'port' || kind === 'connect')
      perform(this.studio, kind === 'port' ? PIPES.port : PIPES.pipe);
    else
      this.studio.editor?.edit(
        `Add ${wordsOfKind(kind).name.toLowerCase()}`,
        () => void addBlankMarkup(shape, kind),
      );
    await this.updateComplete;
    const cards = [...this.renderRoot.querySelectorAll<HTMLElement & { index: number }>('mnemo-binding')];
    cards
      .sort((a, b) => a.index - b.index)
      .at(-1)
      ?.focus();
  }
}
