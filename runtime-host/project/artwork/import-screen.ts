import { describeLost, restoreLost, type Recovery } from '../../../shared/bindings/recovery/lost-bindings.ts';
import { recoverBindings } from '../../../shared/bindings/recovery/recover-bindings.ts';
import { ensureScreenElement, screenElementOf } from '../../../shared/bindings/screen-markup.ts';
import { symbolOfLink, type Libraries } from '../../../shared/bindings/symbols/libraries.ts';
import { SymbolSync } from '../../../shared/bindings/symbols/sync-symbols.ts';
import { kindOfLink } from '../../../shared/document/active-content.ts';
import { placeFinding, type Finding } from '../../../shared/document/finding.ts';
import { inspectArtwork } from '../../../shared/document/inspect-artwork.ts';
import { describeElement, labelOf } from '../../../shared/document/labels.ts';
import { saveSvg } from '../../../shared/document/open-svg.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import type { ImportReport, Omission } from '../../../shared/protocol/import-report.ts';
import { InputError } from '../../base/input-error.ts';
import { screenFile } from '../../../shared/model/project-files.ts';
import type { ScreenStore } from '../screens/screen-store.ts';
import { relinkPictures, type FindPicture } from './linked-pictures.ts';
import { findOffPage } from './off-page.ts';
import type { Artwork } from './read-artwork.ts';

export interface ImportRequest {
  readonly name: string;
  /** Whether it replaces the artwork of the screen of that name. */
  readonly update: boolean;
  readonly findPicture: FindPicture;
  readonly libraries: Libraries;
}

/** Makes a drawing a screen. Nothing is written until all of it has been worked out. Throws `InputError`. */
export async function importScreen(
  store: ScreenStore,
  artwork: Artwork,
  { name, update, findPicture, libraries }: ImportRequest,
): Promise<ImportReport> {
  const exists = await store.has(name);
  if (exists && !update)
    throw new InputError(
      `there is already a screen "${name}"; update its artwork with --update, or choose another name`,
    );
  if (!exists && update)
    throw new InputError(`there is no screen "${name}" to update; give its name with --name`);

  const { document } = artwork;
  const changes = [...artwork.changes];
  const { findings, notes } = inspectArtwork(document);
  const pictures = await relinkPictures(document, name, store.folder, findPicture);
  const omissions = groupFindings(
    [...findings, ...pictures.findings, ...clonesOfOtherFiles(document, name), ...findOffPage(document.root)],
    document,
  );
  changes.push(...[...pictures.files.keys()].map((file) => `Copied a linked picture to ${file}`));

  const recovery = update ? await keepBindings(store, name, document) : { restored: [], lost: [] };
  const symbols = new SymbolSync(document, screenFile(name), libraries).sync();
  changes.push(...symbols.map((symbol) => `Took ${symbol} from its library`));
  if (!screenElementOf(document.root)) {
    ensureScreenElement(document.root);
    changes.push("Added Mnemo's namespace and <m:screen> to its metadata");
  }

  for (const [file, bytes] of pictures.files) await store.folder.write(file, bytes);
  if (update) await store.lost.write(name, recovery.lost);
  await store.write(name, saveSvg(artwork), 'import');
  return {
    screen: name,
    changes,
    omissions,
    notes,
    restored: recovery.restored,
    unplaced: recovery.lost.map(describeLost),
  };
}

async function keepBindings(store: ScreenStore, name: string, document: SvgDocument): Promise<Recovery> {
  const now = recoverBindings(await store.lastReadable(name), document, { isArtwork: true });
  const earlier = restoreLost(document, await store.lost.read(name), false);
  return { restored: [...now.restored, ...earlier.restored], lost: [...earlier.lost, ...now.lost] };
}

function clonesOfOtherFiles(document: SvgDocument, name: string): Finding[] {
  const isForeign = (link = '#'): boolean =>
    kindOfLink(link) !== 'fragment' && !symbolOfLink(screenFile(name), link);
  const message = 'a clone of a shape in another file is not shown; put that file in symbols/';
  return document.root
    .subtree()
    .flatMap((element) =>
      element.is('use') && isForeign(element.href) ? [{ severity: 'warning', message, element }] : [],
    );
}

function groupFindings(findings: readonly Finding[], document: SvgDocument): Omission[] {
  const omissions = new Map<string, { message: string; lines: number[]; names: string[] }>();
  for (const finding of findings) {
    const { message, line } = placeFinding(finding, document, '');
    const { element } = finding;
    const omission = omissions.get(message) ?? { message, lines: [], names: [] };
    omissions.set(message, omission);
    omission.lines.push(line);
    if (element.parent && (labelOf(element) ?? element.id)) omission.names.push(describeElement(element));
  }
  return [...omissions.values()];
}
