import { z } from 'zod';
import type { AccessRule } from '../model/roles.ts';

/** A query or a body, and how the host words a mistake in it. */
export interface RouteInput<Schema extends z.ZodType = z.ZodType> {
  readonly schema: Schema;
  /** Any mistake is answered with "expected" and these words. Without them, the answer names the field. */
  readonly expected?: string;
  /** The type of a body that is not JSON. */
  readonly mediaType?: string;
}

/** What a route answers with when it succeeds. */
export interface Answer<Kind extends string, Json = never> {
  readonly kind: Kind;
  /** A route that gives only the type of its JSON has no schema. */
  readonly schema?: z.ZodType<Json>;
  /** The types that its file can have. */
  readonly mediaTypes?: readonly string[];
}

export type AnswerKind = 'json' | 'file' | 'json-or-file' | 'nothing' | 'redirect' | 'socket';

export interface HttpRoute {
  readonly summary: string;
  readonly access: AccessRule;
  readonly query?: RouteInput;
  /** The fields of the query that choose a range of time. Several routes share them. */
  readonly range?: RouteInput;
  /** The fields of the query that choose a page of a long list. Several routes share them. */
  readonly page?: RouteInput;
  readonly body?: RouteInput;
  /** The largest body in bytes, where that is not 1 MB. */
  readonly bodyLimit?: number;
  /** The status of a JSON answer, where that is not 200. */
  readonly status?: number;
  readonly answer: Answer<AnswerKind, unknown>;
  /** A `GET` route answers `HEAD` too, unless this is set. */
  readonly refusesHead?: boolean;
}

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** Routes by their method and path. In a path, `:name` stands for one segment and `*` for all the rest. */
export type RouteTable = Readonly<Record<`${Method} /${string}`, HttpRoute>>;

export const OPERATOR = { role: 'operator' } as const;
export const ENGINEER = { role: 'engineer' } as const;
export const ADMIN = { role: 'admin' } as const;

/** Input that is refused as a whole, with "expected" and the given words. */
export function expecting<Schema extends z.ZodType>(
  expected: string,
  schema: Schema,
): RouteInput<Schema> & { readonly expected: string } {
  return { schema, expected };
}

/** Input whose refusal names the first faulty field. A field that is empty counts as left out. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape): RouteInput<z.ZodObject<Shape>> {
  return { schema: z.object(shape) };
}

export const SVG = 'image/svg+xml';

export const SVG_BODY = {
  ...expecting(`the file itself as the body, with the type ${SVG}`, z.instanceof(Uint8Array)),
  mediaType: SVG,
};

/** Give it a schema, or only a type, as in `json<Report>()`. The host does not check its own answers as it runs. */
export function json<Json>(schema?: z.ZodType<Json>): Answer<'json', Json> {
  return { kind: 'json', schema };
}

export function file(...mediaTypes: string[]): Answer<'file'> {
  return { kind: 'file', mediaTypes };
}

/** The answer of a route whose query chooses between the two. */
export function jsonOrFile<Json>(...mediaTypes: string[]): Answer<'json-or-file', Json> {
  return { kind: 'json-or-file', mediaTypes };
}

/** The status 204, with no body. */
export const NOTHING: Answer<'nothing'> = { kind: 'nothing' };
export const REDIRECT: Answer<'redirect'> = { kind: 'redirect' };
export const SOCKET: Answer<'socket'> = { kind: 'socket' };
