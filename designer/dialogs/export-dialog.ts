import { html } from 'lit';
import type { Scene } from '../actions/action.ts';
import { labelOfScreen } from '../canvas/drop-button.ts';
import type { ExportFormat } from '../export/export-drawing.ts';
import { fillIn } from './questions.ts';
import { saveAs } from './screen-dialogs.ts';

const FORMATS: Readonly<Record<string, ExportFormat>> = {
  PNG: { type: 'png', scale: 1 },
  'PNG, twice the size': { type: 'png', scale: 2 },
  PDF: { type: 'pdf' },
  'Plain SVG': { type: 'svg' },
};

let lastChoice = 'PNG';

export function askToExport({ studio, stage }: Scene): Promise<boolean> {
  const note =
    studio.view.mode === 'design'
      ? 'The file shows the page as it is drawn. For a picture with values, export from Emulate or Live.'
      : 'The file shows the page with the values that it has when you export it.';
  const fields = html`<label
      >Format
      <select name="format" autofocus>
        ${Object.keys(FORMATS).map((name) => html`<option ?selected=${name === lastChoice}>${name}</option>`)}
      </select></label
    >
    <p class="soft">${note} It has no bindings.</p>`;
  return fillIn(studio.messages, 'Export', 'Export', fields, async (valueOf) => {
    const { exportDrawing } = await import('../export/export-drawing.ts');
    const format = FORMATS[(lastChoice = valueOf('format'))];
    const running = studio.runningScreen;
    const drawing = running ? running.drawing : stage.drawing;
    const page = running ? drawing?.box.parentElement : drawing?.box;
    if (!format || !drawing || !page || drawing.svg.dataset.state === 'loading')
      throw new Error('the screen is not on display yet');
    const name = drawing.svg.dataset.screen ?? '';
    const file = await exportDrawing(drawing, page, format, labelOfScreen(studio, name));
    // The name must differ from that of the screen's own file, which a plain copy must never replace.
    saveAs(file, `${name.split('/').at(-1) ?? name}${format.type === 'svg' ? '-plain' : ''}.${format.type}`);
  });
}
