import { html } from 'lit';
import { ensureScreenElement } from '../../shared/bindings/screen-markup.ts';
import { SymbolSync } from '../../shared/bindings/symbols/sync-symbols.ts';
import { setAttributes } from '../../shared/document/edits.ts';
import { UTF_8 } from '../../shared/document/encoding.ts';
import { moveLinks } from '../../shared/document/images.ts';
import { openSvg, saveSvg, type SvgFile } from '../../shared/document/open-svg.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import { faultInFileName, screenFile } from '../../shared/model/project-files.ts';
import { fetchScreen } from '../../viewer/link/api.ts';
import type { Size } from '../../viewer/renderer/boxes.ts';
import { shownPalette } from '../../viewer/renderer/palette.ts';
import { hasHeader, type HeaderLibrary, heightOfHeader, placeHeader } from '../edits/header.ts';
import { feedWidget } from '../edits/new-markup.ts';
import { blankScreen } from '../edits/page.ts';
import { renewalOfPlainColours } from '../edits/palette-colours.ts';
import { BUILT_IN_TEMPLATES, type BuiltInTemplate, TEMPLATE_FOLDER } from '../edits/templates.ts';
import type { Editor } from '../state/editor.ts';
import { putFile } from '../state/project-api.ts';
import type { Studio } from '../state/studio.ts';
import { headerFor, storeHeader } from './header-dialogs.ts';
import { MnemoTemplatePicker, type OfferedTemplate } from './mnemo-template-picker.ts';
import { fillIn, nameInput } from './questions.ts';
import { freeName } from './screen-dialogs.ts';

/** Previews are laid out small, so that their parts can be made out. */
const PREVIEW_SIZE = { width: 1024, height: 576 };

function build({ fill }: BuiltInTemplate, name: string, size: Size, header?: HeaderLibrary): SvgDocument {
  const screen = blankScreen(size.width, size.height);
  if (!fill || !header) return screen;
  const page = { x: 0, y: 0, ...size };
  const top = Math.round(heightOfHeader(header, size.width));
  placeHeader(screen, name, page, header);
  fill(screen.root, { ...page, y: top, height: page.height - top });
  return screen;
}

/** A trend that has no tag yet would be an empty box. */
function withSamples(preview: SvgDocument): SvgDocument {
  for (const trend of preview.named('trend')) feedWidget(trend, 'Value');
  return preview;
}

async function fetchCopy(screen: string): Promise<SvgFile> {
  return openSvg((await fetchScreen(screen)).bytes);
}

async function offeredTemplates(studio: Studio): Promise<OfferedTemplate[]> {
  const header = headerFor(studio, PREVIEW_SIZE.width);
  const builtIn = BUILT_IN_TEMPLATES.map((template) => ({
    name: template.name,
    hasHeader: template.fill !== undefined,
    preview: withSamples(build(template, template.name, PREVIEW_SIZE, header)),
  }));
  const own = (studio.link.project?.screens ?? [])
    .filter(({ name }) => name.startsWith(TEMPLATE_FOLDER))
    .map(async ({ name: screen }) => {
      const { document: preview } = await fetchCopy(screen);
      return { name: screen.slice(TEMPLATE_FOLDER.length), screen, hasHeader: hasHeader(preview), preview };
    });
  // One that cannot be read is among the project's problems, and must not keep a screen from being made.
  const fetched = await Promise.allSettled(own);
  return [...builtIn, ...fetched.flatMap((each) => (each.status === 'fulfilled' ? each.value : []))];
}

async function create(
  studio: Studio,
  picker: MnemoTemplatePicker,
  name: string,
  title: string,
): Promise<void> {
  // The header must not get a button for a screen that is then refused.
  const fault = studio.workspace.screenNames.includes(name)
    ? `there is a screen "${name}" already`
    : faultInFileName(name);
  if (fault) throw new Error(fault);
  const { index, size, wantsButton } = picker;
  const { screen, hasHeader: needsHeader } = picker.templates[index] ?? {};
  const own = screen === undefined ? undefined : await fetchCopy(screen);
  const button = wantsButton ? { screen: name, label: title || name } : undefined;
  const header = needsHeader ? await storeHeader(studio, size.width, button) : undefined;
  const file = own ?? {
    document: build(BUILT_IN_TEMPLATES[index] ?? { name }, name, size, header),
    encoding: UTF_8,
  };
  const { document } = file;
  if (screen !== undefined) moveLinks(document, screenFile(screen), screenFile(name));
  setAttributes(ensureScreenElement(document.root), { title: title || undefined, menu: undefined });
  if (header) new SymbolSync(document, screenFile(name), new Map([[header.name, header.document]])).sync();
  renewalOfPlainColours(document, shownPalette.colours)?.();
  await putFile('screens', name, saveSvg(file), 'nothing');
  await studio.workspace.open(name);
  const { advice } = BUILT_IN_TEMPLATES[index] ?? {};
  if (advice) studio.messages.tell(advice);
}

export async function newScreen(studio: Studio): Promise<void> {
  const picker = Object.assign(new MnemoTemplatePicker(), { templates: await offeredTemplates(studio) });
  const fields = html`<div class="pair">
      ${nameInput(freeName(studio, studio.workspace.screenNames.length > 0 ? 'screen' : 'overview'))}
      <label>Title for operators <input name="title" placeholder="Its name" autocomplete="off" /></label>
    </div>
    ${picker}
    <p class="soft">
      A screen is fitted to whatever window shows it. A slash in its name puts it in a folder. To add a
      template, choose "Save as a template" in a screen's menu.
    </p>`;
  await fillIn(
    studio.messages,
    'New screen',
    'Create',
    fields,
    (valueOf) => create(studio, picker, valueOf('name'), valueOf('title')),
    'wide',
  );
}

/** The template has the edits that are not saved yet. */
export function saveAsTemplate({ messages }: Studio, editor: Editor): Promise<boolean> {
  const fields = html`${nameInput(editor.name.split('/').at(-1) ?? '')}
    <p class="soft">
      "New screen" will offer it. It is kept as a screen in the folder "templates", where you can edit or
      delete it. The operators' menu leaves it out.
    </p>`;
  return fillIn(messages, 'Save as a template', 'Save', fields, async (valueOf) => {
    const name = TEMPLATE_FOLDER + valueOf('name');
    const copy = openSvg(saveSvg(editor.file));
    moveLinks(copy.document, screenFile(editor.name), screenFile(name));
    setAttributes(ensureScreenElement(copy.document.root), { title: undefined, menu: 'hide' });
    await putFile('screens', name, saveSvg(copy), 'nothing');
    messages.tell(`"New screen" now offers the template "${valueOf('name')}".`);
  });
}
