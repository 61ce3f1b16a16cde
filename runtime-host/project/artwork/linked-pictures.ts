import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import { kindOfLink } from '../../../shared/document/active-content.ts';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { setHref } from '../../../shared/document/edits.ts';
import type { Finding } from '../../../shared/document/finding.ts';
import {
  imageFileOf,
  imageTypeOf,
  linkedPictures,
  linkTo,
  pathOfLink,
} from '../../../shared/document/images.ts';
import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import { isInside, isReallyInside } from '../../base/files/confine.ts';
import { isSafeName, screenFile } from '../../../shared/model/project-files.ts';
import { readLimited, type ProjectFolder } from '../../base/files/project-folder.ts';
import { digestOf } from '../../base/files/digest.ts';

/** Gives the picture that a link in a drawing leads to, where it came along with the drawing. */
export type FindPicture = (link: string) => Promise<Uint8Array | undefined>;

/** Finds pictures in the drawing's own folder or below it. A drawing cannot make the importer read anything else. */
export function picturesBeside(drawing: string, project: ProjectFolder): FindPicture {
  const folder = dirname(resolve(drawing));
  // A drawing that is already in the project may link to any picture there.
  const allowed = isInside(project.path, folder) ? project.path : folder;
  return async (link) => {
    const path = pathOfLink(link);
    const isRemote = /^([a-z][a-z\d+.-]+:)?\/\//i.test(path) && !/^file:/i.test(path);
    // An absolute link is from the designer's own machine, and the picture has often travelled with the file.
    const candidates = isRemote
      ? []
      : [...(kindOfLink(link) === 'relative' ? [path] : []), posix.basename(path)];
    for (const candidate of candidates.map((each) => join(folder, each))) {
      if (
        relative(allowed, candidate)
          .split(sep)
          .some((part) => part.startsWith('.'))
      )
        continue;
      try {
        if (await isReallyInside(allowed, candidate)) return await readLimited(candidate);
      } catch (error) {
        if (!(error instanceof DocumentError)) throw error;
      }
    }
    return undefined;
  };
}

export interface Pictures {
  /** The files to write, by their paths in the project. */
  readonly files: Map<string, Uint8Array>;
  readonly findings: Finding[];
}

/** Points a drawing's linked pictures at copies in the project. It writes nothing. */
export async function relinkPictures(
  document: SvgDocument,
  screen: string,
  folder: ProjectFolder,
  find: FindPicture,
): Promise<Pictures> {
  const pictures: Pictures = { files: new Map(), findings: [] };
  for (const [element, link] of linkedPictures(document)) {
    const name = posix.basename(pathOfLink(link));
    const bytes = imageTypeOf(name) && !link.includes('\0') ? await find(link) : undefined;
    if (bytes) {
      const file = await freeFile(folder, pictures.files, `images/${screen}`, name, bytes);
      pictures.files.set(file, bytes);
      setHref(element, linkTo(screenFile(screen), file));
    } else if (!(await isInProject(folder, screen, link))) {
      const cause = imageTypeOf(name)
        ? 'it does not lie beside the drawing'
        : 'it is not a file that browsers draw';
      pictures.findings.push({
        severity: 'warning',
        message: `the linked picture "${link.slice(0, 200)}" is not shown: ${cause}; embed it`,
        element,
      });
    }
  }
  return pictures;
}

export async function isInProject(folder: ProjectFolder, screen: string, link: string): Promise<boolean> {
  const file = kindOfLink(link) === 'relative' ? imageFileOf(screenFile(screen), link) : undefined;
  return file !== undefined && isSafeName(file) && (await folder.stamp(file)) !== undefined;
}

/** Another picture of the same name is never overwritten: older versions of the screen still link to it. */
async function freeFile(
  folder: ProjectFolder,
  planned: Pictures['files'],
  home: string,
  name: string,
  bytes: Uint8Array,
): Promise<string> {
  const file = `${home}/${name}`;
  const taken = planned.get(file) ?? (isSafeName(file) ? await folder.readIfPresent(file) : new Uint8Array());
  return !taken || Buffer.compare(taken, bytes) === 0
    ? file
    : `${home}/${digestOf(bytes)}${posix.extname(name)}`;
}
