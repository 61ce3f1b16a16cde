import { html, nothing, type TemplateResult } from 'lit';
import type { Arrowhead, LineEnd } from '../edits/arrowheads.ts';
import { dropdown, type Rendered } from '../ui/parts.ts';
import type { ShownStyle } from './shown-style.ts';

const CHOICES: Readonly<Record<LineEnd, readonly (readonly [Arrowhead, string])[]>> = {
  'marker-start': [
    ['none', 'Plain start'],
    ['arrow', '◀ Arrow'],
    ['open-arrow', '← Open'],
  ],
  'marker-end': [
    ['none', 'Plain end'],
    ['arrow', 'Arrow ▶'],
    ['open-arrow', 'Open →'],
  ],
};

/** The heads at the two ends of the selected lines and pipes. */
export function arrowheadFields(style: ShownStyle): Rendered {
  const field = (end: LineEnd, label: string): TemplateResult =>
    dropdown(label, style.arrowhead(end) ?? 'Other', CHOICES[end], (chosen) => {
      const [head] = CHOICES[end].find(([each]) => each === chosen) ?? [];
      if (head) style.setArrowhead(end, head);
    });
  return style.hasLines
    ? html`<span>Arrows</span>
        <div class="pair">
          ${field('marker-start', 'Arrowhead at the start')} ${field('marker-end', 'Arrowhead at the end')}
        </div>`
    : nothing;
}
