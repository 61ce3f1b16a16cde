import { maskFields } from '../masks.ts';

/** Questions by their names, in the order of asking. Each is given the client of `openClient`. */
export type Questions = Record<string, (client) => unknown>;

/** A question that is one request. The fields named in `masked` differ from run to run. */
export function ask(who: string, request: string, body = undefined, masked: string[] = []) {
  return async ({ http }) => maskFields(await http(who, request, body), ...masked);
}

/** A question that is one request, of whose body `reshape` gives the part or the form that is pinned. */
export function askAndReshape(who: string, request: string, reshape) {
  return async ({ http }) => {
    const answer = await http(who, request);
    return { ...answer, body: answer.status === 200 ? reshape(answer.body) : answer.body };
  };
}
