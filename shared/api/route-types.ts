import type { z } from 'zod';
import type { Answer, AnswerKind, RouteInput } from './route.ts';
import type { ROUTES } from './routes.ts';

type Routes = typeof ROUTES;

/** A route's method and path, such as `GET /api/tags/*`. */
export type RouteKey = keyof Routes;

export type AnswerKindOf<Key extends RouteKey> = Routes[Key]['answer']['kind'];

/** The routes that give one of these kinds of answer. */
export type KeyAnswering<Kind extends AnswerKind> = {
  [Key in RouteKey]: AnswerKindOf<Key> extends Kind ? Key : never;
}[RouteKey];

/** The JSON that a route answers with. It is `undefined` for a route that answers with nothing. */
export type AnswerOf<Key extends RouteKey> =
  Routes[Key]['answer'] extends Answer<'json' | 'json-or-file', infer Json> ? Json : undefined;

type ParamName<Path> = Path extends `${string}/:${infer Name}/${infer Rest}`
  ? Name | ParamName<`/${Rest}`>
  : Path extends `${string}/:${infer Name}`
    ? Name
    : Path extends `${string}/*`
      ? '*'
      : never;

/** The parameters in a route's path. Each is text, so the path itself is their schema. */
export type ParamsOf<Key extends RouteKey> = Readonly<Record<ParamName<Key>, string>>;

export type InputName = 'query' | 'range' | 'page' | 'body';

/** Each input that a route declares, as its handler gets it. */
export type ParsedInputs<Key extends RouteKey> = {
  readonly [Name in InputName & keyof Routes[Key]]: Routes[Key][Name] extends RouteInput<infer Schema>
    ? z.output<Schema>
    : never;
};

/** One input as a client writes it. It is `unknown` if the route does not declare it. */
type Written<Key extends RouteKey, Name extends InputName> =
  Routes[Key] extends Record<Name, RouteInput<infer Schema>> ? z.input<Schema> : unknown;

/** A list repeats its field, and `undefined` leaves the field out. */
export type QueryValue = string | number | readonly string[] | undefined;

/** A schema that converts its input takes `unknown`, but an address can hold only a `QueryValue`. */
type AsQuery<Fields> = {
  readonly [Name in keyof Fields]: unknown extends Fields[Name] ? NonNullable<QueryValue> : Fields[Name];
};

export type QueryOf<Key extends RouteKey> = AsQuery<
  Written<Key, 'query'> & Written<Key, 'range'> & Written<Key, 'page'>
>;

type DeepReadonly<Value> = Value extends Uint8Array
  ? Value
  : Value extends object
    ? { readonly [Name in keyof Value]: DeepReadonly<Value[Name]> }
    : Value;

/** A part with no fields cannot be given, and one with only optional fields may be left out. */
type Part<Name extends string, Fields> = [keyof Fields] extends [never]
  ? Partial<Record<Name, never>>
  : Partial<Fields> extends Fields
    ? Partial<Record<Name, Fields>>
    : Record<Name, Fields>;

/** What a client gives to make a route's address. */
export type AddressParts<Key extends RouteKey> = Part<'params', ParamsOf<Key>> & Part<'query', QueryOf<Key>>;

/** What a client gives to call a route. */
export type RequestParts<Key extends RouteKey> = AddressParts<Key> &
  (Routes[Key] extends { body: RouteInput }
    ? { body: DeepReadonly<Written<Key, 'body'>> }
    : { body?: never });
