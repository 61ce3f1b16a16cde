import { html, nothing, type TemplateResult } from 'lit';
import { RotateCcw } from 'lucide-static';
import type { KeyPath } from '../../shared/model/key-path.ts';
import type { Problem } from '../../shared/model/problem.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { sentenceOf } from '../../viewer/link/api.ts';
import { iconButton } from '../ui/parts.ts';
import { controlFor, textOf } from './form-controls.ts';
import type { FormSubject } from './form-subject.ts';

export function problemLines(problems: readonly Problem[]): TemplateResult[] {
  return problems.map(
    ({ severity, message }) => html`<p class=${severity} role="alert">${sentenceOf(message)}</p>`,
  );
}

/** One value with its name, and where it is inherited from. */
export function field(
  subject: FormSubject,
  key: KeyPath,
  schema: JsonSchema,
  control = controlFor(subject, key, schema, schema.title ?? ''),
): TemplateResult {
  const own = subject.own(key);
  const value = subject.value(key);
  const inherited = subject.inherited(key);
  const state =
    own === undefined
      ? value === undefined
        ? ''
        : 'inherited'
      : inherited === undefined || (key[0] === 'type' && !subject.node?.parent)
        ? ''
        : 'overridden';
  const origin = state === '' ? '' : subject.originOf(key);
  const tip =
    state === 'inherited'
      ? `From ${origin}`
      : state === 'overridden'
        ? `${origin} has ${[inherited].flat().map(textOf).join(' to ')}`
        : undefined;
  const isWide =
    ['formula', 'path'].includes(schema['x-input'] ?? '') ||
    ['node', 'endpoint', 'url'].includes(String(key.at(-1))) ||
    (schema.items !== undefined && schema['x-input'] !== 'range');
  return html`<div class="field ${state} ${isWide ? 'wide' : ''}" data-state=${state || nothing}>
    <span class="name clip" data-tip=${[schema.description, tip].filter(Boolean).join(' ') || nothing}
      >${schema.title}</span
    >
    ${control}
    ${state === 'overridden' ? iconButton(`Reset ${schema.title?.toLowerCase() ?? ''} to that of ${origin}`, RotateCcw, () => subject.set(key, undefined)) : html`<span></span>`}
    ${problemLines(subject.problems(key, 'inside'))}
  </div>`;
}
