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
import type { Scalar } from '../../shared/model/sample.ts';
import { fetchJson, request, sendJson } from '../../viewer/link/api.ts';

async function post<Answer>(url: string, body: object): Promise<Answer> {
  return (await (await sendJson('POST', url, body)).json()) as Answer;
}

export function fetchSource(): Promise<ModelSource> {
  return fetchJson('/api/model/source');
}

export function sendEdits(edits: EditRequest, apply: boolean): Promise<Verdict> {
  return post('/api/model/edits', { ...edits, apply });
}

export function fetchUses(subject: Subject): Promise<Some<Use>> {
  return fetchJson(`/api/uses?${new URLSearchParams({ ...subject }).toString()}`);
}

/** With the token of its preview, it is carried out. */
export function sendRename(subject: Subject, to: string, token?: string): Promise<RenamePreview> {
  return post('/api/renames', { ...subject, to, token });
}

/** `file` is in base64. With the token of its preview, it is imported. */
export function sendTagList(
  name: string,
  file: string,
  options: TagListOptions,
  token?: string,
): Promise<TagListPreview> {
  return post('/api/tag-list', { name, file, options, token });
}

/** Resolves to the change that undoes the undoing. */
export async function undoChange(change: string): Promise<string> {
  return (await post<{ change: string }>(`/api/changes/${change}/undo`, {})).change;
}

export async function fetchForced(): Promise<string[]> {
  return (await fetchJson<{ tags: { path: string }[] }>('/api/forces')).tags.map(({ path }) => path);
}

/** With no value, it releases the tag. */
export async function force(path: string, value: Scalar | undefined): Promise<void> {
  const url = `/api/forces/${encodeURIComponent(path)}`;
  await (value === undefined ? request(url, { method: 'DELETE' }) : sendJson('PUT', url, { value }));
}
