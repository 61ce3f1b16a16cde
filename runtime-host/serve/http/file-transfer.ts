import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Preconditions } from '../../engineering/thread/screen-calls.ts';
import { USER_FILE_POLICY } from './guard.ts';

export const JSON_TYPE = 'application/json; charset=utf-8';

export function preconditionsOf({ headers }: FastifyRequest): Preconditions {
  return { ifMatch: headers['if-match'], ifNoneMatch: headers['if-none-match'] };
}

/** Bytes that have come from another thread, in the form that a reply takes. Nothing is copied. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function sendUserFile(
  reply: FastifyReply,
  bytes: Uint8Array,
  type: string,
  etag: string,
): FastifyReply {
  reply.headers({ etag, 'cache-control': 'private, no-cache', 'content-security-policy': USER_FILE_POLICY });
  if (reply.request.headers['if-none-match'] === etag) return reply.code(304).send();
  return reply.type(type).send(bufferOf(bytes));
}
