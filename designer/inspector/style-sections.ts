import { html, nothing, type TemplateResult } from 'lit';
import { AlignCenter, AlignLeft, AlignRight, Italic } from 'lucide-static';
import { parseNumbers } from '../../shared/document/page.ts';
import { printNumber } from '../../shared/document/print-number.ts';
import type { Scene } from '../actions/action.ts';
import { isText, readText, writeText } from '../edits/text.ts';
import { numberField, textField } from '../ui/mnemo-field.ts';
import { dropdown, iconButton, type Rendered } from '../ui/parts.ts';
import { arrowheadFields } from './arrowhead-fields.ts';
import { fontFields } from './font-fields.ts';
import { paintFields } from './paint-fields.ts';
import type { ShownStyle } from './shown-style.ts';

const WEIGHTS = [
  ['300', 'Light'],
  ['400', 'Regular'],
  ['500', 'Medium'],
  ['600', 'Semibold'],
  ['700', 'Bold'],
] as const;
const CAPS = [
  ['butt', 'Flat ends'],
  ['round', 'Round ends'],
  ['square', 'Square ends'],
] as const;
const ANCHORS = [
  ['start', 'Align text left', AlignLeft],
  ['middle', 'Centre text', AlignCenter],
  ['end', 'Align text right', AlignRight],
] as const;

export function styleSection(scene: Scene, style: ShownStyle): TemplateResult {
  const dashes = style.get('stroke-dasharray');
  const setDashes = (text: string): void =>
    style.set('stroke-dasharray', parseNumbers(text).map(Math.abs).join(' ') || 'none');
  const opacity = style.number('opacity');
  const strokeFields = html`<span></span>
    <div class="pair">
      ${numberField('Stroke width', 'W', style.length('stroke-width'), (width) => style.setLength('stroke-width', Math.max(0, width)))}
      ${dropdown('Line ends', style.get('stroke-linecap') ?? 'Mixed', CAPS, (cap) => style.set('stroke-linecap', cap))}
    </div>
    <span>Dashes</span
    >${textField('Dashes', parseNumbers(dashes).join(' '), setDashes, dashes === undefined ? 'Mixed' : 'Solid, or such as 8 4')}
    ${arrowheadFields(style)}`;
  return html`<section aria-label="Style">
    <h3>Style</h3>
    ${style.hasClones ? html`<p class="soft">A clone's paint reaches only the parts that have none of their own. Double-click it to edit those.</p>` : nothing}
    <div class="form">
      ${paintFields(scene, style, 'fill', 'Fill')} ${paintFields(scene, style, 'stroke', 'Stroke')}
      ${style.get('stroke') === 'none' ? nothing : strokeFields}
      <span>Opacity</span>
      ${numberField('Opacity', '%', opacity && opacity * 100, (percent) => style.set('opacity', printNumber(Math.min(1, Math.max(0, percent / 100)))))}
    </div>
  </section>`;
}

export function textSection(scene: Scene, style: ShownStyle): Rendered {
  const { editor } = scene;
  const text = editor.single && isText(editor.single) ? editor.single : undefined;
  if (!style.hasText && !text) return nothing;
  const isItalic = style.get('font-style') === 'italic';
  const write = ({ target }: Event): unknown =>
    text &&
    editor.edit('Edit text', () =>
      writeText(text, (target as HTMLTextAreaElement).value, style.number('font-size') ?? 16),
    );
  const words = text && readText(text);
  return html`<section aria-label="Text">
    <h3>Text</h3>
    ${text ? html`<textarea aria-label="Words" rows="2" .value=${words ?? ''} @change=${write}></textarea>` : nothing}
    <div class="form" ?hidden=${!style.hasText}>
      ${fontFields(scene, style)}
      <span></span>
      <div class="pair">
        ${numberField('Font size', 'A', style.length('font-size'), (size) => size > 0 && style.setLength('font-size', size))}
        ${dropdown('Weight', style.get('font-weight') ?? 'Mixed', WEIGHTS, (weight) => style.set('font-weight', weight))}
      </div>
      <span></span>
      <div class="row">
        ${ANCHORS.map(([anchor, name, icon]) => iconButton(name, icon, () => style.set('text-anchor', anchor), { isPressed: style.get('text-anchor') === anchor }))}
        ${iconButton('Italic', Italic, () => style.set('font-style', isItalic ? 'normal' : 'italic'), { isPressed: isItalic })}
      </div>
    </div>
  </section>`;
}
