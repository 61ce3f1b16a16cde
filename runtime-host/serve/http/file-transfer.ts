import type { FastifyReply, FastifyRequest } from 'fastify';
import { USER_FILE_POLICY } from './guard.ts';
import { HttpError } from './http-error.ts';

/** RFC 9110, sections 13.1.1 and 13.1.2. */
export function checkPreconditions({ headers }: FastifyRequest, etag: string | undefined): void {
  const matches = (list: string): boolean =>
    etag !== undefined && list.split(',').some((each) => ['*', etag].includes(each.trim()));
  if (headers['if-match'] !== undefined && !matches(headers['if-match']))
    throw new HttpError(412, 'the file has changed since you read it');
  if (headers['if-none-match'] !== undefined && matches(headers['if-none-match']))
    throw new HttpError(412, 'there is already a file of that name');
}

export function sendUserFile(
  reply: FastifyReply,
  bytes: Uint8Array,
  type: string,
  etag: string,
): FastifyReply {
  reply.headers({ etag, 'cache-control': 'private, no-cache', 'content-security-policy': USER_FILE_POLICY });
  if (reply.request.headers['if-none-match'] === etag) return reply.code(304).send();
  return reply.type(type).send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
}
