import type { Socket } from 'node:net';

/**
 * Ends a TCP connection, and throws away what has not got through. After an ordinary close the system goes on
 * sending that, so a command that was lost with a cable would arrive when the cable is plugged in again.
 */
export function cutOff(socket: Socket): void {
  if (socket.destroyed || socket.connecting || socket.writableEnded) socket.destroy();
  else socket.resetAndDestroy();
}
