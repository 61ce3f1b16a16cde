import { css, html, nothing, type TemplateResult } from 'lit';
import { ArrowUp, Plus, Trash2 } from 'lucide-static';
import type { Fields } from '../../shared/bindings/fields.ts';
import { MARKUP, type PartKind, partKindsOf, PARTS } from '../../shared/bindings/markup.ts';
import { markupInside } from '../../shared/bindings/read-markup.ts';
import { SCREEN_MARKUP } from '../../shared/bindings/screen-markup.ts';
import { insertElements, removeElements, setAttribute } from '../../shared/document/edits.ts';
import type { Finding } from '../../shared/document/finding.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { addPart } from '../edits/new-markup.ts';
import { examine } from '../ui/expression-help.ts';
import { expressionField } from '../ui/mnemo-expression.ts';
import { icon, iconButton, type Rendered } from '../ui/parts.ts';
import type { PartDesign } from '../widgets/design.ts';
import { findPartDesign } from '../widgets/registry.ts';
import { fieldRows, type FieldSubject } from './markup-fields.ts';

export const partStyles = css`
  .part {
    display: grid;
    gap: 4px;
    padding-top: 4px;
    border-top: 1px solid var(--line);
  }
  .part > .row {
    gap: 0;
    margin-right: -4px;
    font-weight: 550;
  }
`;

/** The form of the element at this place inside a subject's. */
export function subjectInside(subject: FieldSubject, index: number, shown: XmlElement): FieldSubject {
  const change: FieldSubject['change'] = (edit) =>
    subject.change((holder) => {
      const part = markupInside(holder)[index];
      if (part) edit(part);
    });
  return { ...subject, shown, change };
}

/** A titled block of fields that can be removed, or moved above the one of its kind before it. */
export function partForm(part: FieldSubject, title: string, body: unknown): TemplateResult {
  const { shown } = part;
  const before = (element: XmlElement): XmlElement | undefined => {
    const alike = element.parent?.elements.filter(({ localName }) => localName === element.localName) ?? [];
    return alike[alike.indexOf(element) - 1];
  };
  const moveUp = (): void =>
    part.change((element) => element.parent && insertElements(element.parent, [element], before(element)));
  return html`<div class="part" role="group" aria-label=${title}>
    <div class="row">
      <span class="grow clip">${title}</span>
      ${before(shown) ? iconButton('Move up', ArrowUp, moveUp) : nothing}
      ${iconButton(`Remove ${title.toLowerCase()}`, Trash2, () => part.change((element) => removeElements([element])))}
    </div>
    ${body}
  </div>`;
}

const MEMBER_DESIGN: PartDesign = { name: 'Member', blank: { name: '' }, words: {} };

/** The only part with a form that is no widget's is a symbol's member. */
function designOfPart(kind: PartKind): PartDesign {
  return findPartDesign(kind) ?? MEMBER_DESIGN;
}

/** A widget's bands, pens and the like, or the members that a symbol expects. */
export function partForms(subject: FieldSubject): Rendered {
  const kinds = partKindsOf(subject.shown.localName).filter((kind) => kind !== 'arg');
  if (kinds.length === 0) return nothing;
  const parts = markupInside(subject.shown);
  const forms = parts.map((shown, index) => {
    const kind = kinds.find((each) => each === shown.localName);
    const count = parts.slice(0, index + 1).filter(({ localName }) => localName === kind).length;
    const part = subjectInside(subject, index, shown);
    return kind
      ? partForm(
          part,
          `${designOfPart(kind).name} ${count}`,
          html`<div class="form">${fieldRows(part, PARTS[kind])}</div>`,
        )
      : partForm(part, shown.name, nothing);
  });
  const add = (kind: PartKind): TemplateResult =>
    html`<button
      class="quiet"
      @click=${() => subject.change((holder) => void addPart(holder, kind, designOfPart(kind).blank))}
    >
      ${icon(Plus)} ${designOfPart(kind).name}
    </button>`;
  return html`${forms}
    <div class="row">${kinds.map(add)}</div>`;
}

/** A row for each slot of the screen that a call opens, and for each argument that it has besides. Emptied, that one goes. */
export function argRows(call: FieldSubject): TemplateResult[] {
  const { shown, studio, scope } = call;
  if (!partKindsOf(shown.localName).includes('arg')) return [];
  const slots = studio.problems.directory.get(shown.attributes.screen ?? '')?.slots ?? [];
  const argOf = (holder: XmlElement, name: string): XmlElement | undefined =>
    markupInside(holder).find(({ attributes }) => attributes.name === name);
  const names = new Set([
    ...slots.map(({ name }) => name),
    ...markupInside(shown).flatMap(({ attributes }) => attributes.name ?? []),
  ]);
  return [...names].map((name) => {
    const set = (path: string): void =>
      call.change((holder) => {
        const arg = argOf(holder, name) ?? addPart(holder, 'arg', { name });
        if (path === '') removeElements([arg]);
        else setAttribute(arg, 'path', path);
      });
    const type = slots.find((slot) => slot.name === name)?.type;
    const options = {
      kind: 'object',
      placeholder: type === undefined ? 'Its object' : `An object of the type ${type}`,
    } as const;
    return html`<span class="clip" data-tip="The slot $${name}">$${name}</span
      >${expressionField(`Slot ${name}`, argOf(shown, name)?.attributes.path, scope, set, options)}`;
  });
}

const DECLARATIONS: Readonly<Record<string, Fields | undefined>> = { ...MARKUP, ...PARTS, ...SCREEN_MARKUP };

/** The checker's findings about an element, less those that an expression field shows by itself. */
export function faultsOf(
  { studio, scope }: Pick<FieldSubject, 'studio' | 'scope'>,
  holder: XmlElement,
): TemplateResult[] {
  const isShownInField = ({ element, attribute = '' }: Finding): boolean => {
    const input = attribute === 'when' ? 'expression' : DECLARATIONS[element.localName]?.[attribute]?.input;
    if (input !== 'expression' && input !== 'tag' && input !== 'object') return false;
    const text = element.attributes[attribute] ?? '';
    return text === '' || examine(text, input, scope, studio.resources.catalogue).fault !== undefined;
  };
  return studio.problems.findings
    .filter((finding) => holder.contains(finding.element) && !isShownInField(finding))
    .map(({ severity, message }) => html`<p class=${severity}>${message}</p>`);
}
