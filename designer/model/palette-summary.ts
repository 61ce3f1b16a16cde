import { html, type TemplateResult } from 'lit';
import { Palette } from 'lucide-static';
import { editPalette } from '../palette/palette-edits.ts';
import { icon } from '../ui/parts.ts';
import { problemLines } from './form-field.ts';
import type { FormSubject } from './form-subject.ts';

/** The palette in the project's form. It has one editor, which the colour pickers open too. */
export function paletteSummary(subject: FormSubject): TemplateResult {
  const { studio } = subject;
  const own = Object.keys(subject.own(['palette']) ?? {});
  return html`<div class="group" role="group" aria-label="Palette">
    <header class="row">
      <h4>Palette</h4>
      <span class="grow clip soft"
        >Named colours for day and night.
        ${own.length > 0 ? `This project sets ${own.join(', ')}.` : ''}</span
      >
    </header>
    <div>
      <button class="quiet" @click=${() => studio.messages.attempt(() => editPalette(studio))}>
        ${icon(Palette)} Edit the palette
      </button>
    </div>
    ${problemLines(subject.problems(['palette'], 'inside'))}
  </div>`;
}
