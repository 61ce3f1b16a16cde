import { faultInFileName } from '../../shared/model/project-files.ts';
import { runAtOnce } from '../../shared/model/steps.ts';
import { applyPatch } from '../../shared/model/templates/template-patch.ts';
import type { ImportReport } from '../../shared/protocol/import-report.ts';
import type { VersionSummary } from '../../shared/protocol/messages.ts';
import { callApi, fetchFile, request } from '../../viewer/link/api.ts';
import { fetchPages } from './fetch-pages.ts';
import { TagCatalogue } from './tag-catalogue.ts';

/** What a save may replace: the version with this tag, no file at all, or whatever is there. */
export type Replacing = { readonly etag: string } | 'nothing' | 'anything';

/** Returns the new ETag. */
export async function putFile(
  kind: 'screens' | 'libraries',
  name: string,
  body: Uint8Array<ArrayBuffer>,
  replacing: Replacing,
): Promise<string> {
  // An address such as ../name would be resolved by the browser before the host could refuse it.
  const fault = faultInFileName(name);
  if (fault) throw new Error(fault);
  const headers = new Headers({ 'content-type': 'image/svg+xml' });
  if (replacing === 'nothing') headers.set('if-none-match', '*');
  else if (replacing !== 'anything') headers.set('if-match', replacing.etag);
  const response = await request(`PUT /api/${kind}/*`, { params: { '*': name }, headers, body });
  return response.headers.get('etag') ?? '';
}

export async function deleteScreen(name: string): Promise<void> {
  await callApi('DELETE /api/screens/*', { params: { '*': name } });
}

export async function renameScreen(name: string, to: string): Promise<void> {
  await callApi('PATCH /api/screens/*', { params: { '*': name }, body: { name: to } });
}

export async function setHomeScreen(screen: string): Promise<void> {
  await callApi('PUT /api/project/home', { body: { screen } });
}

/** Given the catalogue of an earlier revision, it fetches only what has changed. */
export async function fetchCatalogue(known: TagCatalogue | undefined): Promise<TagCatalogue> {
  const { first, pages } = await fetchPages((query) => callApi('GET /api/model', { query }), known?.revision);
  const root = runAtOnce(applyPatch(first.since === undefined ? undefined : known?.root, pages));
  return new TagCatalogue(root, first.types, first.revision);
}

export async function fetchLibraryNames(): Promise<string[]> {
  return (await callApi('GET /api/libraries')).libraries;
}

export async function fetchVersions(screen: string): Promise<VersionSummary[]> {
  return (await callApi('GET /api/screen-history/*', { params: { '*': screen } })).versions;
}

export async function fetchVersion(screen: string, { id }: VersionSummary): Promise<Uint8Array<ArrayBuffer>> {
  return (await fetchFile('GET /api/screen-history/*', { params: { '*': screen }, query: { version: id } }))
    .bytes;
}

export function toDataAddress(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error('the file cannot be read'));
    reader.readAsDataURL(file);
  });
}

export async function toBase64(file: Blob): Promise<string> {
  return (await toDataAddress(file)).replace(/^[^,]*,?/, '');
}

export async function importDrawing(
  name: string,
  update: boolean,
  drawing: File,
  pictures: readonly File[],
): Promise<ImportReport> {
  const named = await Promise.all(pictures.map(async (file) => [file.name, await toBase64(file)] as const));
  return callApi('POST /api/import', {
    body: { name, update, drawing: await toBase64(drawing), pictures: Object.fromEntries(named) },
  });
}
