import { html, type TemplateResult } from 'lit';
import { linkedPictures, pathOfLink } from '../../shared/document/images.ts';
import { readPage } from '../../shared/document/page.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { repairSource } from '../../shared/document/repair-source.ts';
import { decodeText } from '../../shared/document/encoding.ts';
import { setHref } from '../../shared/document/edits.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import { centreOf } from '../../shared/geometry/box.ts';
import { multiply, scaling, translation, type Point } from '../../shared/geometry/matrix.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { describeOmission, type ImportReport } from '../../shared/protocol/import-report.ts';
import { inContainer } from '../canvas/drops.ts';
import type { Stage } from '../canvas/stage.ts';
import { wrapDrawing, pasteShapes } from '../edits/clipboard.ts';
import { addElement } from '../edits/ids.ts';
import { importDrawing, toDataAddress } from '../state/project-api.ts';
import type { Studio } from '../state/studio.ts';
import { printAll } from '../tools/new-shapes.ts';
import { fillIn, nameInput } from './questions.ts';
import { freeName, save } from './screen-dialogs.ts';

export const DRAWING_TYPES = '.svg,.svgz,image/*';

const isDrawing = (file: File): boolean => /\.svgz?$/i.test(file.name);

/** Takes files that were dropped, pasted or picked. Pictures that come with a drawing are those that it links to. */
export async function takeFiles(
  studio: Studio,
  files: readonly File[],
  at?: Point,
  prefersUpdate = false,
): Promise<void> {
  const { stage } = studio;
  const drawings = files.filter(isDrawing);
  const others = files.filter((file) => !isDrawing(file));
  for (const drawing of drawings) await importOne(studio, drawing, others, at, prefersUpdate);
  for (const file of drawings.length === 0 ? others : []) {
    if (!file.type.startsWith('image/')) throw new Error(`"${file.name}" is not an SVG drawing or a picture`);
    if (!stage) throw new Error('make a screen first, then put the picture on it');
    await placePicture(stage, file, at ?? stage.centre);
  }
}

export async function placePicture(stage: Stage, file: File, centre: Point): Promise<void> {
  const picture = Object.assign(new Image(), { src: await toDataAddress(file) });
  await picture
    .decode()
    .catch(() => Promise.reject(new Error(`"${file.name}" is not a picture that a browser can draw`)));
  const { at, unit } = inContainer(stage, centre);
  const share =
    unit * Math.min(1, stage.size.width / 2 / picture.width, stage.size.height / 2 / picture.height);
  const width = picture.width * share;
  const height = picture.height * share;
  stage.editor.edit('Place picture', () => {
    const image = addElement(
      stage.editor.container,
      'image',
      printAll({ x: at.x - width / 2, y: at.y - height / 2, width, height }),
    );
    setHref(image, picture.src);
    return [image];
  });
}

async function importOne(
  studio: Studio,
  drawing: File,
  pictures: readonly File[],
  at: Point | undefined,
  prefersUpdate: boolean,
): Promise<void> {
  const { editor, stage, workspace, messages } = studio;
  const stem = drawing.name.replace(/\.svgz?$/i, '');
  const updates = editor !== undefined && (prefersUpdate || editor.name.split('/').at(-1) === stem);
  const option = (value: string, text: string, isChecked: boolean): TemplateResult =>
    html`<label class="check"
      ><input type="radio" name="as" value=${value} ?checked=${isChecked} />${text}</label
    >`;
  const options = editor && [
    option('update', `Replace the artwork of "${editor.name}", and keep its bindings`, updates),
    option('part', `Place it on "${editor.name}" as a group`, false),
    option('new', 'Make a new screen of it', !updates),
  ];

  let report: ImportReport | undefined;
  await fillIn(
    messages,
    `Import ${drawing.name}`,
    'Import',
    html`${options}${nameInput(freeName(studio, stem), "The new screen's name")}`,
    async (valueOf) => {
      if (stage && valueOf('as') === 'part')
        return placeDrawing(studio, stage, drawing, pictures, at ?? stage.centre);
      const updated = valueOf('as') === 'update' ? editor : undefined;
      if (updated && !(await save(studio, updated))) return;
      report = await importDrawing(
        updated?.name ?? valueOf('name'),
        updated !== undefined,
        drawing,
        pictures,
      );
      await workspace.open(report.screen);
    },
  );
  if (report) await showReport(studio, report);
}

/** Embeds the pictures that were chosen with a drawing, and returns the names of those that were not. */
async function embedPictures(drawing: SvgDocument, pictures: readonly File[]): Promise<string[]> {
  const missing: string[] = [];
  for (const [element, link] of linkedPictures(drawing)) {
    const wanted = pathOfLink(link).split('/').at(-1) ?? '';
    const picture = pictures.find(({ name }) => name === wanted);
    if (picture) setHref(element, await toDataAddress(picture));
    else missing.push(wanted);
  }
  return missing;
}

async function placeDrawing(
  { messages }: Studio,
  stage: Stage,
  file: File,
  pictures: readonly File[],
  centre: Point,
): Promise<void> {
  const stream = /z$/i.test(file.name)
    ? file.stream().pipeThrough(new DecompressionStream('gzip'))
    : file.stream();
  const source = parseSvg(
    repairSource(decodeText(new Uint8Array(await new Response(stream).arrayBuffer())).text).text,
  );
  const missing = await embedPictures(source, pictures);
  if (missing.length > 0)
    messages.tell(`Its linked pictures are missing: ${missing.join(', ')}. Choose them with the drawing.`);
  const { viewBox, size } = readPage(source.root);
  const share =
    viewBox && size
      ? (size.width / viewBox.width) *
        Math.min(1, stage.size.width / size.width, stage.size.height / size.height)
      : 1;
  const middle = viewBox ? centreOf(viewBox) : { x: 0, y: 0 };
  wrapDrawing(
    source,
    multiply(
      translation(centre.x, centre.y),
      scaling(share * stage.unit, share * stage.unit),
      translation(-middle.x, -middle.y),
    ),
  );
  const { editor } = stage;
  editor.edit('Place drawing', () => pasteShapes(source, editor.container, screenFile(editor.name)));
}

function showReport({ messages }: Studio, report: ImportReport): Promise<unknown> {
  const part = (title: string, lines: readonly string[], look = ''): unknown =>
    lines.length > 0
      ? html`<div>
          <h3 class=${look}>${title}</h3>
          <ul>
            ${lines.map((line) => html`<li>${line}</li>`)}
          </ul>
        </div>`
      : '';
  const isWhole = report.omissions.length + report.unplaced.length === 0;
  return messages.ask(
    `Imported "${report.screen}"`,
    (close) =>
      html`<div class="stack">
        <div class="stack report">
          ${isWhole ? html`<p>Everything in the drawing is shown.</p>` : ''}
          ${part('Bindings with no place, kept in a file beside the screen', report.unplaced, 'warning')}
          ${part('Not shown or run', report.omissions.map(describeOmission), 'warning')}
          ${part('Bindings kept', report.restored)} ${part('Notes', report.notes)}
          ${part('Changed', report.changes)}
        </div>
        <div class="actions"><button class="primary" autofocus @click=${() => close()}>Done</button></div>
      </div>`,
  );
}
