import { html, type TemplateResult } from 'lit';
import { Minus, Plus } from 'lucide-static';
import { isPaint, mixColours, splitOpacity, toHex } from '../../shared/bindings/colours.ts';
import { localId, urlsIn } from '../../shared/document/references.ts';
import { nearestName } from '../../shared/model/nearest-name.ts';
import { colourNameOf } from '../../shared/palette/references.ts';
import type { Scene } from '../actions/action.ts';
import { readGradient, writeGradient, type Gradient, type Stop } from '../edits/gradients.ts';
import { colourField } from '../ui/mnemo-colour.ts';
import { numberField } from '../ui/mnemo-field.ts';
import { dropdown, iconButton } from '../ui/parts.ts';
import type { ShownStyle } from './shown-style.ts';

const KINDS = [
  ['none', 'None'],
  ['solid', 'Solid'],
  ['linear', 'Linear'],
  ['radial', 'Radial'],
] as const;

/** The fields for a fill or a stroke: none, a colour, or a gradient with its stops. */
export function paintFields(
  { studio, editor }: Scene,
  style: ShownStyle,
  property: 'fill' | 'stroke',
  label: string,
): TemplateResult {
  const paint = style.paint(property);
  const server = editor.document.byId(localId(urlsIn(paint ?? '')[0]) ?? '');
  const gradient = readGradient(server);
  const colour = solidOf(paint ?? '') ?? solidOf(gradient?.stops[0]?.colour ?? '');
  const kind =
    paint === undefined ? 'Mixed' : (gradient?.kind ?? (server ? 'Pattern' : colour ? 'solid' : 'none'));

  const setGradient = (changed: Gradient): void => {
    const [first, ...rest] = editor.selection;
    if (first) style.set(property, () => writeGradient([first, ...rest], changed, server));
  };
  const setKind = (wanted: string): void => {
    const base = colour ?? (property === 'fill' ? 'var(--equipment)' : 'var(--outline)');
    const stops = [
      { offset: 0, colour: base },
      { offset: 1, colour: '#ffffff' },
    ];
    if (wanted === 'linear' || wanted === 'radial')
      setGradient({ angle: 90, stops, ...gradient, kind: wanted });
    else style.setPaint(property, wanted === 'none' ? 'none' : base);
  };
  const checked = (use: (colour: string) => void) => (text: string) => {
    const [opaque] = splitOpacity(text);
    const name = colourNameOf(opaque);
    const nearest = nearestName(name ?? text, studio.palette.keys());
    if (name === undefined ? isPaint(opaque) : studio.palette.has(name)) use(text);
    else
      studio.messages.fail(
        `"${text}" is not a colour; ${nearest ? `did you mean "${nearest}"?` : 'write one such as #5b7c99 or teal'}`,
      );
  };

  return html`<span>${label}</span>
    <div class="row">
      <div class="kind">${dropdown(`${label} kind`, kind, KINDS, setKind)}</div>
      <div class="grow">
        ${gradient?.kind === 'linear' ? numberField('Gradient angle', '∠', gradient.angle, (angle) => setGradient({ ...gradient, angle })) : ''}
        ${
          server
            ? ''
            : colourField(
                label,
                colour ?? paint,
                checked((text) => style.setPaint(property, text)),
                'Mixed',
                'drawn',
              )
        }
      </div>
    </div>
    ${gradient ? stopFields(gradient, (stops) => setGradient({ ...gradient, stops }), checked) : ''}`;
}

/** A plain colour as hex, and a palette colour as it is. */
function solidOf(paint: string): string | undefined {
  return colourNameOf(splitOpacity(paint)[0]) === undefined ? toHex(paint) : paint;
}

function stopFields(
  { stops }: Gradient,
  set: (stops: readonly Stop[]) => void,
  checked: (use: (colour: string) => void) => (text: string) => void,
): TemplateResult[] {
  return stops.map((stop, index) => {
    const next = stops[index + 1];
    const middle = next && {
      offset: (stop.offset + next.offset) / 2,
      colour: toHex(mixColours(stop.colour, next.colour, 0.5) ?? '') ?? stop.colour,
    };
    return html`<span></span>
      <div class="row">
        <div class="offset">
          ${numberField(`Stop ${index + 1} place`, '%', stop.offset * 100, (percent) => set(stops.with(index, { ...stop, offset: Math.min(1, Math.max(0, percent / 100)) })))}
        </div>
        <div class="grow">
          ${colourField(
            `Stop ${index + 1} colour`,
            stop.colour,
            checked((colour) => set(stops.with(index, { ...stop, colour }))),
            '',
            'drawn',
          )}
        </div>
        ${
          index === 0 && middle
            ? iconButton('Add a stop', Plus, () => set([...stops, middle]))
            : iconButton('Remove this stop', Minus, () => set(stops.toSpliced(index, 1)), {
                isDisabled: stops.length < 3,
              })
        }
      </div>`;
  });
}
