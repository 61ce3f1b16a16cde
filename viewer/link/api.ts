import { imageFileOf } from '../../shared/document/images.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import type { SessionSummary } from '../../shared/protocol/messages.ts';

const FILE_PATIENCE = 15_000;

export class ApiError extends Error {
  /** 0 when the host could not be reached. */
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** Throws `ApiError` unless the host answers with success. */
export async function request(url: string, options: RequestInit = {}): Promise<Response> {
  const response = await fetch(url, options).catch(() => {
    throw new ApiError(0, 'the host cannot be reached');
  });
  if (response.ok) return response;
  const { error } = (await response.json().catch(() => ({}))) as { error?: string };
  throw new ApiError(response.status, error ?? `the host answered ${response.status}`);
}

export async function fetchJson<Answer>(url: string, signal?: AbortSignal): Promise<Answer> {
  return (await (await request(url, { signal })).json()) as Answer;
}

export function sendJson(method: string, url: string, body: object, signal?: AbortSignal): Promise<Response> {
  return request(url, {
    method,
    signal,
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
}

export function fetchSession(signal?: AbortSignal): Promise<SessionSummary> {
  return fetchJson('/api/session', signal);
}

/** Whoever was signed in here is signed out. */
export async function signIn(name: string, password: string): Promise<void> {
  await sendJson('POST', '/api/login', { name, password, replace: true });
}

export async function signOut(): Promise<void> {
  await sendJson('POST', '/api/logout', {});
}

export async function fetchFile(url: string): Promise<{ bytes: Uint8Array<ArrayBuffer>; etag: string }> {
  // Only the start of the answer has a limit: a large file on a slow line may take long.
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), FILE_PATIENCE);
  const response = await request(url, { signal: waiting.signal }).finally(() => clearTimeout(timer));
  return { bytes: new Uint8Array(await response.arrayBuffer()), etag: response.headers.get('etag') ?? '' };
}

export function fetchScreen(name: string): ReturnType<typeof fetchFile> {
  return fetchFile(`/api/screens/${encodePath(name)}`);
}

export function imageAddress(screen: string, link: string): string | undefined {
  const file = imageFileOf(screenFile(screen), link);
  return file === undefined ? undefined : `/api/images/${encodePath(file)}`;
}

/** The host's messages are clauses. On their own they need a capital and a full stop. */
export function sentenceOf(cause: unknown): string {
  const text = cause instanceof Error ? cause.message : String(cause);
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? '' : '.');
}
