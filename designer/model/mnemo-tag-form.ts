import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { Plus } from 'lucide-static';
import { DEFAULT_PROTOCOL } from '../../shared/drivers/protocols.ts';
import { isNumeric } from '../../shared/model/data-types.ts';
import { isInType, type LayoutNode } from '../../shared/model/layout/layout.ts';
import { jsonSchemaOf } from '../../shared/model/schema/json-schema.ts';
import { TAG_SECTIONS, typeSettingsSchema } from '../../shared/model/schema/tags.ts';
import { icon, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';
import { firstAddressOf, protocolOfConnection } from './connections/drivers.ts';
import { isType } from './entries.ts';
import { problemLines } from './form-field.ts';
import { formRow } from './form-rows.ts';
import { formStyles } from './form-styles.ts';
import { FormSubject } from './form-subject.ts';

const { properties: SETTINGS = {} } = jsonSchemaOf(typeSettingsSchema);

const OF_OBJECTS = [
  'type',
  'extends',
  'caption',
  'link',
  'collect',
  'period',
  'base',
  'count',
  'stride',
  'masked',
  'optional',
  'alarms',
  'summary',
  'procedures',
];
const OF_NUMBERS = ['unit', 'minScale', 'maxScale', 'scale', 'filter', 'limits', 'rollover', 'ramp', 'clamp'];
const OF_FLAGS = ['invert', 'pulse'];
/** They show even while they are empty. The others are added from a menu. */
const USUAL = [
  'type',
  'extends',
  'caption',
  'unit',
  'minScale',
  'maxScale',
  'enum',
  'alarms',
  'writable',
  'procedures',
];

function applies(key: string, node: LayoutNode): boolean {
  const { dataType } = node;
  if (key === 'extends' || ['count', 'stride', 'masked'].includes(key))
    return isType(node) === (key === 'extends');
  if (key === 'type' && isType(node)) return false;
  if (key === 'optional') return isInType(node) && !isType(node);
  if (key === 'alarms' && node.settings.link !== undefined) return false;
  if (!dataType || node.settings.link !== undefined) return OF_OBJECTS.includes(key);
  return OF_NUMBERS.includes(key) ? isNumeric(dataType) : !OF_FLAGS.includes(key) || dataType === 'bool';
}

/** The settings of a tag, a type or a member, laid out from the project's schema. */
@customElement('mnemo-tag-form')
export class MnemoTagForm extends StudioElement {
  static override styles = [
    dense,
    formStyles,
    css`
      section {
        padding: 8px 24px 12px;
      }
      section > header {
        min-height: var(--control-height);
      }
      section > header button {
        color: var(--ink-soft);
        font-weight: 400;
      }
      section > header .row {
        flex-wrap: wrap;
        gap: 0;
      }
      h3 {
        flex: none;
        width: 108px;
        align-self: start;
        line-height: var(--control-height);
      }
      .problems {
        padding: 12px 24px 0;
      }
    `,
  ];

  @property({ attribute: false }) node!: LayoutNode;
  /** The keys that have been shown stay, even when they are emptied. */
  private readonly opened = new Set<string>();

  override render(): TemplateResult {
    const subject = new FormSubject(this.studio, this.node.at, this.node);
    const problems = subject.problems([], 'own');
    return html`${problems.length > 0 ? html`<div class="problems">${problemLines(problems)}</div>` : nothing}
      <div ?inert=${subject.isReadOnly}>
        ${Object.entries(TAG_SECTIONS).map(([title, keys]) => this.renderSection(subject, title, [...Object.keys(keys), ...('type' in keys ? ['extends'] : [])]))}
      </div>`;
  }

  private renderSection(subject: FormSubject, title: string, keys: readonly string[]): Rendered {
    const { node, opened } = this;
    const isSet = (key: string): boolean =>
      (key === 'extends' || (key === 'type' && isType(node)) ? subject.own([key]) : subject.value([key])) !==
      undefined;
    const isShown = (key: string): boolean =>
      isSet(key) || opened.has(key) || (USUAL.includes(key) && applies(key, node));
    const offered = subject.isReadOnly ? [] : keys.filter((key) => !isShown(key) && applies(key, node));
    const shown = keys.filter(isShown);
    if (shown.length + offered.length === 0) return nothing;
    if (isSet('formula')) opened.add('formula');
    if (isSet('link')) opened.add('link');

    const remove = (key: string): void => {
      opened.delete(key);
      subject.set([key], undefined);
      this.requestUpdate();
    };
    const offer = (key: string): TemplateResult =>
      html`<button
        class="quiet"
        aria-label="Add ${SETTINGS[key]?.title?.toLowerCase()}"
        data-tip=${SETTINGS[key]?.description ?? nothing}
        @click=${() => this.add(subject, key)}
      >
        ${icon(Plus)} ${SETTINGS[key]?.title}
      </button>`;
    return html`<section aria-label=${title}>
      <header class="row">
        <h3>${title}</h3>
        <div class="row grow">${offered.map(offer)}</div>
      </header>
      ${shown.length > 0 ? html`<div class="fields">${shown.map((key) => formRow(subject, [key], SETTINGS[key] ?? {}, () => remove(key)))}</div>` : nothing}
    </section>`;
  }

  private add(subject: FormSubject, key: string): void {
    const { node, studio } = this;
    const [connection, other] = Object.keys(studio.model.definition.connections);
    const device =
      connection === undefined || other !== undefined || isInType(node) || node.base.connection !== undefined
        ? {}
        : { connection };
    const protocol = protocolOfConnection(
      studio.model.definition,
      node.base.connection ?? ('connection' in device ? connection : undefined),
    );
    const first: Readonly<Record<string, unknown>> = {
      io: { ...device, ...firstAddressOf(protocol ?? DEFAULT_PROTOCOL, node) },
      base: 'connection' in device ? device : undefined,
      // A bool is true for any number but 0, so only a square wave switches it.
      generate: { wave: node.dataType === 'bool' ? 'square' : 'sine' },
      archive: { change: {} },
    };
    this.opened.add(key);
    const value = SETTINGS[key]?.type === 'boolean' ? true : first[key];
    if (value !== undefined) subject.set([key], value);
    this.requestUpdate();
  }
}
