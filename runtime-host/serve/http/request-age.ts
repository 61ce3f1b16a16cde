import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { timeField } from '../../../shared/api/query-fields.ts';
import { fields } from '../../../shared/api/route.ts';
import { systemClock } from '../../base/clock.ts';
import type { Sender } from '../../base/command-age.ts';
import type { StallWatch } from '../../base/stall-watch.ts';
import { readInput } from './read-input.ts';

declare module 'fastify' {
  interface FastifyRequest {
    sender: Sender;
  }
}

/** A TLS socket is another object than the connection under it, so both are known by their far end. */
const farEndOf = ({ remoteAddress = '', remotePort = 0 }: Socket): string => `${remoteAddress} ${remotePort}`;

const SENT_AT = fields({ 'mnemo-sent-at': timeField.optional() });

/** Gives each request its `sender`. Unless a request says that it is older, it is as old as the host's stalls allow. */
export function dateRequests(app: FastifyInstance, stalls: StallWatch): void {
  // Over TLS, a client that connects during a stall can send its request only afterwards.
  const heldUp = new Map<string, number>();
  app.server.on('connection', (socket: Socket) => {
    if (!stalls.isCatchingUp) return;
    const farEnd = farEndOf(socket);
    heldUp.set(farEnd, stalls.arrivalTime());
    socket.once('close', () => heldUp.delete(farEnd));
  });

  app.decorateRequest('sender');
  app.addHook('onRequest', (request, _reply, done) => {
    const { socket } = request.raw;
    const farEnd = farEndOf(socket);
    const stated = request.headers['mnemo-sent-at'] && readInput(SENT_AT, request.headers)['mnemo-sent-at'];
    const age = stated ? systemClock.now() - stated : 0;
    request.sender = {
      sentAt: Math.min(stalls.arrivalTime(), heldUp.get(farEnd) ?? Infinity, systemClock.steady() - age),
      hasGivenUp: () => socket.destroyed || socket.readableEnded,
    };
    heldUp.delete(farEnd);
    done();
  });
}
