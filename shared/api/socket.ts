import { SOCKET, type RouteTable } from './route.ts';

export const SOCKET_ROUTES = {
  'GET /api/socket': {
    summary: 'Open the WebSocket, which sends changes and takes commands',
    access: 'view',
    answer: SOCKET,
  },
} satisfies RouteTable;
