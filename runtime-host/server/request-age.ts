import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Sender } from '../model/command-age.ts';
import type { StallWatch } from '../model/stall-watch.ts';

declare module 'fastify' {
  interface FastifyRequest {
    sender: Sender;
  }
}

/** A TLS socket is another object than the connection under it, so both are known by their far end. */
const farEndOf = ({ remoteAddress = '', remotePort = 0 }: Socket): string => `${remoteAddress} ${remotePort}`;

/** Gives each request its `sender`. A request carries no time of its own, so it is as old as it may be. */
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
    request.sender = {
      sentAt: Math.min(stalls.arrivalTime(), heldUp.get(farEnd) ?? Infinity),
      hasGivenUp: () => socket.destroyed || socket.readableEnded,
    };
    heldUp.delete(farEnd);
    done();
  });
}
