import { html, nothing, type TemplateResult } from 'lit';
import { Plus, RotateCcw, Trash2 } from 'lucide-static';
import { SEVERITY, severityRanges, type SeverityRange } from '../../shared/alarms/severities.ts';
import type { ProjectDefinition } from '../../shared/model/project-schema.ts';
import { colourField } from '../ui/mnemo-colour.ts';
import { readNumber, textField } from '../ui/mnemo-field.ts';
import { icon, iconButton } from '../ui/parts.ts';
import { problemLines } from './form-field.ts';
import type { FormSubject } from './form-subject.ts';

const KEY = ['severities'];

/** The project's severity ranges. The first change to the usual ones writes them all. */
export function severityTable(subject: FormSubject): TemplateResult {
  const own = subject.own(KEY) as ProjectDefinition['severities'];
  const ranges = severityRanges(own);
  const write = (list: readonly SeverityRange[]): void =>
    subject.set(KEY, Object.fromEntries(list.map(({ name, from, color }) => [name, { from, color }])));
  const row = (range: SeverityRange, index: number): TemplateResult => {
    const { name, from, to, color } = range;
    const change = (changes: Partial<SeverityRange>): void =>
      write(ranges.with(index, { ...range, ...changes }));
    const rename = (text: string): void => {
      if (ranges.some((other) => other.name === text))
        subject.studio.messages.fail(`There already is a range "${text}"`);
      else if (text !== '') change({ name: text });
    };
    return html`${textField(`Name of ${name}`, name, (text) => rename(text.trim()))}
      ${textField(`${name} from`, String(from), (text) => change({ from: readNumber(text) ?? from }))}
      <span class="soft">to ${to}</span>
      ${colourField(`Colour of ${name}`, color, (chosen) => change({ color: chosen }), '', 'plain')}
      ${ranges.length > 1 ? iconButton(`Remove ${name}`, Trash2, () => write(ranges.toSpliced(index, 1))) : html`<span></span>`}`;
  };
  const add = (): void => {
    const from = Math.ceil(((ranges[0]?.from ?? 0) + SEVERITY.most) / 2);
    write([{ name: `From ${from}`, from, to: SEVERITY.most, color: '#8e1fa8' }, ...ranges]);
  };
  return html`<div class="group" role="group" aria-label="Severity ranges">
    <header class="row">
      <h4>Severity ranges</h4>
      <span class="grow clip soft">Their names and colours in the banner, the list and the journal.</span>
      ${own ? iconButton('Reset the severity ranges', RotateCcw, () => subject.set(KEY, undefined)) : nothing}
    </header>
    <div class="ranges">${ranges.map(row)}</div>
    <div><button class="quiet" @click=${add}>${icon(Plus)} Range</button></div>
    ${problemLines(subject.problems(KEY, 'inside'))}
  </div>`;
}
