import { html, nothing, type TemplateResult } from 'lit';
import { Plus, RotateCcw, Trash2 } from 'lucide-static';
import type { AlarmSettings } from '../../shared/model/schema/alarms.ts';
import type { JsonSchema } from '../../shared/model/schema/json-schema.ts';
import { freshName } from '../edits/new-markup.ts';
import { textField } from '../ui/mnemo-field.ts';
import { dropdown, icon, iconButton } from '../ui/parts.ts';
import { field, problemLines } from './form-field.ts';
import type { FormSubject } from './form-subject.ts';

type Trigger = NonNullable<AlarmSettings['kind']> | 'when';

const TRIGGERS: Readonly<Record<Trigger, { words: string; keys: readonly string[] }>> = {
  when: { words: 'On a condition', keys: ['when', 'onDelay', 'offDelay'] },
  limits: { words: 'Past a limit', keys: ['warningSeverity', 'limitSeverity', 'onDelay', 'offDelay'] },
  state: { words: 'In certain states', keys: ['states', 'onDelay', 'offDelay'] },
  change: { words: 'On any change', keys: [] },
  bad: { words: 'On bad quality', keys: ['onDelay', 'offDelay'] },
  attention: { words: 'Left unacknowledged', keys: ['onDelay', 'offDelay'] },
};

/** The keys that only some triggers take. */
const OF_TRIGGERS = new Set(Object.values(TRIGGERS).flatMap(({ keys }) => keys));

/** A tag's alarms, its own and those that it inherits. */
export function alarmList(subject: FormSubject, schema: JsonSchema): TemplateResult {
  const names = Object.keys({ ...subject.node?.settings.alarms });
  const add = (): void => {
    const { settings, dataType } = subject.node ?? {};
    const hasLimits =
      settings?.limits !== undefined &&
      !Object.values(settings.alarms ?? {}).some(({ kind }) => kind === 'limits');
    const name = freshName(hasLimits ? 'limits' : 'alarm', names);
    // An empty condition cannot be applied, where a guess might raise an alarm in the plant.
    const when = dataType === 'bool' ? 'me' : '';
    subject.set(['alarms', name], hasLimits ? { kind: 'limits' } : { when });
  };
  return html`${names.map((name) => alarmForm(subject, name, schema))}
    <div class="row wide"><button class="quiet" @click=${add}>${icon(Plus)} Alarm</button></div>`;
}

function alarmForm(subject: FormSubject, name: string, { properties = {} }: JsonSchema): TemplateResult {
  const key = ['alarms', name];
  const trigger = (subject.value([...key, 'kind']) ?? 'when') as Trigger;
  const isInherited = subject.inherited(key) !== undefined;
  const rename = (to: string): void => subject.rename(['alarms', name], to, 'an alarm');
  const choose = (to: string): void => {
    const { keys } = TRIGGERS[to as Trigger];
    const stale = ['kind', ...OF_TRIGGERS].filter(
      (each) => !keys.includes(each) && subject.own([...key, each]) !== undefined,
    );
    subject.setAll([
      ...stale.map((each) => [[...key, each], undefined] as const),
      to === 'when' ? [[...key, 'when'], ''] : [[...key, 'kind'], to],
      ...(to === 'state' ? [[[...key, 'states'], '1'] as const] : []),
    ]);
  };
  // Masking its own alarm is how a tag says that its limits are only for colouring.
  const canBeMasked = isInherited || trigger === 'limits';
  const isShown = (each: string): boolean =>
    each !== 'kind' &&
    (subject.value([...key, each]) !== undefined ||
      (each === 'masked' ? canBeMasked : !OF_TRIGGERS.has(each) || TRIGGERS[trigger].keys.includes(each)));
  const remove = (): void => subject.set(key, undefined);
  const triggers = Object.entries(TRIGGERS).map(([each, { words }]) => [each, words] as const);
  return html`<div class="group" role="group" aria-label="Alarm ${name}">
    <header class="row">
      ${isInherited ? html`<h4>${name}</h4>` : textField('Name of the alarm', name, rename)}
      ${dropdown('Raised', trigger, triggers, choose)}
      <span class="grow clip soft">${isInherited ? `From ${subject.originOf(key)}` : nothing}</span>
      ${isInherited ? (subject.own(key) === undefined ? nothing : iconButton(`Reset the alarm ${name}`, RotateCcw, remove)) : iconButton(`Remove the alarm ${name}`, Trash2, remove)}
    </header>
    <div class="fields">
      ${Object.entries(properties).map(([each, schema]) => (isShown(each) ? field(subject, [...key, each], schema) : nothing))}
    </div>
    ${problemLines([...subject.problems(key, 'own'), ...subject.problems([...key, 'kind'], 'own')])}
  </div>`;
}
