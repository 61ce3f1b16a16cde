import type { WebSocket } from '@fastify/websocket';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type {
  AnswerKindOf,
  AnswerOf,
  ParamsOf,
  ParsedInputs,
  RouteKey,
} from '../../../shared/api/route-types.ts';

/**
 * What a handler is given. An input is parsed when the handler first reads it, and a faulty one is refused then. So a
 * handler that names its inputs in its parameter list has them checked first, in that order. A handler that has
 * something else to check first reads them later.
 */
export type RouteCall<Key extends RouteKey> = ParsedInputs<Key> & {
  readonly params: ParamsOf<Key>;
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
};

export type SocketHandler = (socket: WebSocket, request: FastifyRequest) => void;

type Returning<Key extends RouteKey, Result> = (call: RouteCall<Key>) => Result | Promise<Result>;

/** A handler returns its JSON. It sends a file or a redirect itself, and returns the reply. */
export type Handler<Key extends RouteKey> = {
  json: Returning<Key, AnswerOf<Key>>;
  file: Returning<Key, FastifyReply>;
  'json-or-file': Returning<Key, AnswerOf<Key> | FastifyReply>;
  redirect: Returning<Key, FastifyReply>;
  nothing: Returning<Key, void>;
  socket: SocketHandler;
}[AnswerKindOf<Key>];

/** One handler for each route of a table. */
export type Handlers<Table> = { readonly [Key in keyof Table]: Key extends RouteKey ? Handler<Key> : never };
