import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { expectationOf, hasExpectedShape } from '../../shared/bindings/check-members.ts';
import type { Instance } from '../../shared/bindings/instances.ts';
import type { Markup, Part } from '../../shared/bindings/markup.ts';
import { isOwnPath } from '../../shared/bindings/scope.ts';
import { markupElementsOf } from '../../shared/bindings/shape-markup.ts';
import { addMarkupSource, removeMarkup } from '../../shared/bindings/write-markup.ts';
import { setAttribute } from '../../shared/document/edits.ts';
import { elementSource } from '../../shared/document/start-tag.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { SERVICE, splitPath } from '../../shared/model/tag-path.ts';
import { isOfType, type TagDescription } from '../../shared/model/tag.ts';
import { joinPath } from '../../shared/model/tag-path.ts';
import { referenceIn, showObject } from '../edits/scopes.ts';
import type { TagCatalogue } from '../state/tag-catalogue.ts';
import { expressionField } from '../ui/mnemo-expression.ts';
import { dropdown, type Rendered } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { dense } from '../ui/styles.ts';

const MOST_OBJECTS = 500;

/** The objects that a symbol can show as they are: those of its type first, then any that has the members. */
function fittingObjects(expects: Markup<'expects'>, catalogue: TagCatalogue): TagDescription[] {
  const ofType = (tag: TagDescription): boolean => expects.type !== undefined && isOfType(tag, expects.type);
  const fitting = catalogue.filter((tag) => ofType(tag) || hasExpectedShape(tag, expects, catalogue));
  return [...fitting.filter(ofType), ...fitting.filter((tag) => !ofType(tag))].slice(0, MOST_OBJECTS);
}

/** For a clone of a symbol that says what it expects: the choice of its object, and where each member is read from. */
@customElement('mnemo-symbol-object')
export class MnemoSymbolObject extends StudioElement {
  static override styles = [
    dense,
    css`
      .form {
        grid-template-columns: 84px minmax(0, 1fr);
      }
      .form > .error {
        color: var(--danger);
      }
    `,
  ];

  @property({ attribute: false }) shape!: XmlElement;
  private known:
    { readonly inputs: readonly unknown[]; readonly objects: readonly TagDescription[] } | undefined;

  override render(): Rendered {
    const {
      stage,
      resources: { catalogue },
    } = this.studio;
    const instance = stage?.instanceOf(this.shape);
    const expects = instance?.original && expectationOf(instance.original);
    if (!stage || !expects || !catalogue) return nothing;
    const inputs = [catalogue, JSON.stringify(expects)];
    if (!this.known || inputs.some((input, index) => input !== this.known?.inputs[index]))
      this.known = { inputs, objects: fittingObjects(expects, catalogue) };
    const { objects } = this.known;
    const slots = [...instance.outerScope.variables].flatMap(([name, path]) =>
      path === undefined || isOwnPath(path) ? [] : [[path, `$${name}`] as const],
    );
    const choices = [
      ...slots,
      ...objects
        .filter(({ path }) => splitPath(path)[0] !== SERVICE && !slots.some(([example]) => example === path))
        .map(({ path, caption }) => [path, caption ? `${path} · ${caption}` : path] as const),
    ];
    const choose = (path: string): unknown =>
      path &&
      stage.editor.edit('Set scope', () => showObject(this.shape, referenceIn(path, instance.outerScope)));
    const object = instance.scope.path ?? '';
    const advice = `No object in the model fits yet. Add one${expects.type === undefined ? '' : ` of the type ${expects.type}`}, or set any object as the scope below and map its members.`;
    return html`<section aria-label="Symbol">
      <h3>
        Symbol <span class="soft">${expects.type === undefined ? '' : `· for the type ${expects.type}`}</span>
      </h3>
      <div class="form">
        <span>Shows</span
        >${dropdown('Shows', object, object ? choices : [['', 'Choose an object'], ...choices], choose)}
        ${object ? expects.parts.map((member) => this.renderMember(member, instance, catalogue)) : nothing}
      </div>
      ${objects.length === 0 && !object ? html`<p class="soft">${advice}</p>` : nothing}
    </section>`;
  }

  private renderMember(
    { name, about, default: usual }: Part<'member'>,
    { scope }: Instance,
    catalogue: TagCatalogue,
  ): TemplateResult {
    const { shape } = this;
    const map = markupElementsOf(shape).find(
      ({ localName, attributes }) => localName === 'map' && attributes.member === name,
    );
    const isThere = catalogue.describe(joinPath(scope.path ?? '', name)) !== undefined;
    const set = (to: string): unknown =>
      this.studio.editor?.edit('Map member', () => {
        if (!map) addMarkupSource(shape, (prefix) => elementSource(`${prefix}:map`, { member: name, to }));
        else if (to === '') removeMarkup(map);
        else setAttribute(map, 'to', to);
      });
    const placeholder = isThere
      ? `Its own ${name}`
      : usual === undefined
        ? 'Missing: choose a tag'
        : 'Optional, and not there';
    // A map's own path is read without the maps, or two members could not be swapped.
    return html`<span
        class="clip ${!isThere && !map && usual === undefined ? 'error' : ''}"
        data-tip=${about ?? name}
        >${name}</span
      >
      ${expressionField(`Member ${name}`, map?.attributes.to, { ...scope, maps: new Map() }, set, { kind: 'tag', placeholder })}`;
  }
}
