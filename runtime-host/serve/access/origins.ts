import { isIP } from 'node:net';
import { hostname } from 'node:os';

/**
 * Why a request may come from another site, or `undefined` when it is ours. A name that we do not know
 * may have been pointed at this machine by a stranger's DNS; a plain address cannot be.
 */
export function faultInOrigin(
  host: string | undefined,
  origin: string | undefined,
  allowedNames: readonly string[],
): string | undefined {
  const own = /^[\w.:[\]-]+$/.test(host ?? '') ? URL.parse(`http://${host ?? ''}`) : null;
  if (!own) return 'the request names no host';
  const known = ['localhost', hostname(), ...allowedNames].map((name) => name.toLowerCase());
  if (!isIP(own.hostname.replace(/^\[|\]$/g, '')) && !known.includes(own.hostname)) {
    return `this host does not answer to the name "${own.hostname}"; start it with --allow-host ${own.hostname}`;
  }
  if (origin !== undefined && URL.parse(origin)?.host !== own.host)
    return 'requests from other sites are refused';
  return undefined;
}
