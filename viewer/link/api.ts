import type {
  AddressParts,
  AnswerOf,
  KeyAnswering,
  QueryValue,
  RequestParts,
  RouteKey,
} from '../../shared/api/route-types.ts';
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

type Options = Pick<RequestInit, 'signal' | 'headers'>;

/** The parts may be left out for a route that needs none. */
type Given<Parts> = Partial<Parts> extends Parts ? [parts?: Parts] : [parts: Parts];

/** The parts of a request to any route. The exported functions have checked them against their own route. */
interface AnyParts extends Options {
  readonly params?: Readonly<Record<string, string>>;
  readonly query?: Readonly<Record<string, QueryValue>>;
  readonly body?: unknown;
}

function fillIn(key: RouteKey, { params = {}, query = {} }: AnyParts): string {
  const path = key
    .slice(key.indexOf('/'))
    .replace(/:(\w+)|\*/g, (rest, name?: string) =>
      name ? encodeURIComponent(params[name] ?? '') : encodePath(params[rest] ?? ''),
    );
  const pairs = Object.entries(query).flatMap(([name, value = []]) =>
    [value].flat().map((each) => [name, String(each)]),
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs).toString()}` : path;
}

async function send(key: RouteKey, parts: AnyParts = {}): Promise<Response> {
  const { body, signal } = parts;
  const headers = new Headers(parts.headers);
  const isJson = body !== undefined && !(body instanceof Uint8Array);
  if (isJson) headers.set('content-type', 'application/json');
  const response = await fetch(fillIn(key, parts), {
    method: key.split(' ')[0],
    headers,
    signal,
    body: isJson ? JSON.stringify(body) : (body as BodyInit | undefined),
  }).catch(() => {
    throw new ApiError(0, 'the host cannot be reached');
  });
  if (response.ok) return response;
  const { error } = (await response.json().catch(() => ({}))) as { error?: string };
  throw new ApiError(response.status, error ?? `the host answered ${response.status}`);
}

/** The address of a route, for a link, a picture or a download. */
export function urlOf<Key extends RouteKey>(key: Key, ...[parts]: Given<AddressParts<Key>>): string {
  return fillIn(key, (parts ?? {}) as AnyParts);
}

/** Calls a route, and leaves its response unread. Throws `ApiError` unless the host answers with success. */
export function request<Key extends RouteKey>(
  key: Key,
  ...[parts]: Given<RequestParts<Key> & Options>
): Promise<Response> {
  return send(key, parts as AnyParts);
}

/** Calls a route, and gives its JSON. Throws `ApiError` unless the host answers with success. */
export async function callApi<Key extends KeyAnswering<'json' | 'json-or-file' | 'nothing'>>(
  key: Key,
  ...[parts]: Given<RequestParts<Key> & Options>
): Promise<AnswerOf<Key>> {
  const response = await send(key, parts as AnyParts);
  return (response.status === 204 ? undefined : await response.json()) as AnswerOf<Key>;
}

export function fetchSession(signal?: AbortSignal): Promise<SessionSummary> {
  return callApi('GET /api/session', { signal });
}

/** Whoever was signed in here is signed out. */
export async function signIn(name: string, password: string): Promise<void> {
  await callApi('POST /api/login', { body: { name, password, replace: true } });
}

export async function signOut(): Promise<void> {
  await callApi('POST /api/logout');
}

export async function fetchFile<Key extends KeyAnswering<'file' | 'json-or-file'>>(
  key: Key,
  parts: AddressParts<Key>,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; etag: string }> {
  // Only the start of the answer has a limit: a large file on a slow line may take long.
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), FILE_PATIENCE);
  const response = await send(key, { ...(parts as AnyParts), signal: waiting.signal }).finally(() =>
    clearTimeout(timer),
  );
  return { bytes: new Uint8Array(await response.arrayBuffer()), etag: response.headers.get('etag') ?? '' };
}

export function fetchScreen(name: string): ReturnType<typeof fetchFile> {
  return fetchFile('GET /api/screens/*', { params: { '*': name } });
}

export function imageAddress(screen: string, link: string): string | undefined {
  const file = imageFileOf(screenFile(screen), link);
  return file === undefined ? undefined : urlOf('GET /api/images/*', { params: { '*': file } });
}

/** The host's messages are clauses. On their own they need a capital and a full stop. */
export function sentenceOf(cause: unknown): string {
  const text = cause instanceof Error ? cause.message : String(cause);
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? '' : '.');
}
