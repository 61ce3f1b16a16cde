import { once } from 'node:events';
import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

/** Streams a download. A failure before the first piece is answered as any other. */
export async function sendCsv(
  reply: FastifyReply,
  fileName: string,
  pieces: AsyncIterable<string> | Iterable<string>,
): Promise<FastifyReply> {
  const stream = Readable.from(pieces, { objectMode: false });
  await once(stream, 'readable');
  return reply
    .type('text/csv; charset=utf-8')
    .header(
      'content-disposition',
      `attachment; filename*=UTF-8''${encodeURIComponent(fileName).replace(/['()*]/g, '_')}`,
    )
    .send(stream);
}
