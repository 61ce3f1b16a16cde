import { applyEdits } from '../../shared/model/key-edits.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type {
  EditRequest,
  ModelSource,
  RenamePreview,
  Some,
  Subject,
  TagListOptions,
  TagListPreview,
  Use,
  Verdict,
} from '../../shared/protocol/workbench.ts';
import { callApi } from '../../viewer/link/api.ts';
import { fetchPages } from './fetch-pages.ts';

/** Given the source of an earlier revision, it fetches only what has changed. */
export async function fetchSource(known: ModelSource | undefined): Promise<ModelSource> {
  const { first, pages } = await fetchPages(
    (query) => callApi('GET /api/model/source', { query }),
    known?.revision,
  );
  const { revision, builtIn, files, since } = first;
  const start =
    since !== undefined && known ? known.definition : { connections: {}, enums: {}, types: {}, tags: {} };
  return { revision, builtIn, files, definition: applyEdits(start, pages.flat()) };
}

export function sendEdits(edits: EditRequest, apply: boolean): Promise<Verdict> {
  return callApi('POST /api/model/edits', { body: { ...edits, apply } });
}

export function fetchUses(subject: Subject): Promise<Some<Use>> {
  return callApi('GET /api/uses', { query: subject });
}

/** With the token of its preview, it is carried out. */
export function sendRename(subject: Subject, to: string, token?: string): Promise<RenamePreview> {
  return callApi('POST /api/renames', { body: { ...subject, to, token } });
}

/** `file` is in base64. With the token of its preview, it is imported. */
export function sendTagList(
  name: string,
  file: string,
  options: TagListOptions,
  token?: string,
): Promise<TagListPreview> {
  return callApi('POST /api/tag-list', { body: { name, file, options, token } });
}

/** Resolves to the change that undoes the undoing. */
export async function undoChange(change: string): Promise<string> {
  return (await callApi('POST /api/changes/:id/undo', { params: { id: change } })).change;
}

export async function fetchForced(): Promise<string[]> {
  return (await callApi('GET /api/forces')).tags.map(({ path }) => path);
}

/** With no value, it releases the tag. */
export async function force(path: string, value: Scalar | undefined): Promise<void> {
  const params = { '*': path };
  if (value === undefined) await callApi('DELETE /api/forces/*', { params });
  else await callApi('PUT /api/forces/*', { params, body: { value } });
}
