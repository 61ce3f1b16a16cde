import { type ProtocolName, PROTOCOLS } from '../drivers/registry.ts';

type RoutesOf<Each> = Each extends { routes: infer Routes } ? Routes : never;

/** Turns `A | B` into `A & B`. */
type Together<Each> = (Each extends unknown ? (each: Each) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The routes with which each protocol lets an engineer look into a running device. */
export const TOOL_ROUTES = Object.fromEntries(
  Object.values(PROTOCOLS).flatMap((protocol) =>
    'routes' in protocol ? Object.entries(protocol.routes) : [],
  ),
) as Together<RoutesOf<(typeof PROTOCOLS)[ProtocolName]>>;
