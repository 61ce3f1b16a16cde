import { existsSync } from 'node:fs';
import pg from 'pg';
import { errorCode, isSystemError, plainCause } from '../../../base/files/system-errors.ts';
import { ChannelBoundClient, ClosingClient } from './clients.ts';
import { tlsAttempts } from './tls.ts';
import { choiceOf, serversOf, wholeNumberOf, type Server, type UrlParameters } from './url.ts';

/** In seconds. Where libpq would wait for ever, `longest` lets the host say that the database is away. */
const CONNECT_PATIENCE = { usual: 3, shortest: 2, longest: 60 };
const KEEP_ALIVE_AFTER = 10_000;
/** Where Debian's and Red Hat's libpq look for a socket, and where other builds do. */
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];
const NO_TLS = 'the server does not offer TLS';

/** Tries each server of the URL, with and without TLS as its mode allows. The pool keeps to the first way that works. */
export async function openPool(parameters: UrlParameters, hostName: string): Promise<pg.Pool> {
  const servers = serversOf(parameters);
  const target = choiceOf(parameters, 'target_session_attrs', ['any', 'read-write', 'primary']) ?? 'any';
  const config = configOf(parameters, hostName);
  // A host must write, so among several servers it passes over a standby unasked.
  const onConnect = servers.length > 1 || target !== 'any' ? refuseReadOnly : undefined;
  const isDirect = choiceOf(parameters, 'sslnegotiation', ['postgres', 'direct']) === 'direct';
  const causes: string[] = [];
  for (const [index, server] of servers.entries()) {
    const own = new Set<string>();
    for (const host of hostsOf(server))
      for (const ssl of tlsAttempts(parameters, host)) {
        const pool = new pg.Pool({
          ...config,
          host: server.address ?? host,
          port: server.port,
          ssl,
          sslnegotiation: ssl && isDirect ? 'direct' : 'postgres',
          // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it, whatever its type says.
          onConnect,
        });
        // A connection that is lost is dropped, and its query or the next one says why.
        pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
        try {
          (await pool.connect()).release();
          return pool;
        } catch (error) {
          own.add(causeOf(error, config.connectionTimeoutMillis));
          if (isUnreachable(error)) break;
        }
      }
    if (own.size > 1) own.delete(NO_TLS);
    causes.push(`${servers.length > 1 ? `server ${index + 1}: ` : ''}${[...own].join('; ')}`);
  }
  throw new Error(causes.join('; '));
}

function configOf(
  parameters: UrlParameters,
  hostName: string,
): pg.PoolConfig & { connectionTimeoutMillis: number } {
  // This refuses `require`, since `pg` has no GSSAPI.
  choiceOf(parameters, 'gssencmode', ['disable', 'prefer']);
  const binding = choiceOf(parameters, 'channel_binding', ['disable', 'prefer', 'require']);
  const { usual, shortest, longest } = CONNECT_PATIENCE;
  const seconds = wholeNumberOf(parameters, 'connect_timeout') ?? usual;
  // PgBouncer refuses a connection that starts with settings, so Mnemo makes its own in each transaction.
  return {
    Client: binding === 'require' ? ChannelBoundClient : ClosingClient,
    enableChannelBinding: binding === 'require',
    user: parameters.user,
    password: parameters.password,
    database: parameters.dbname,
    options: parameters.options,
    // PgBouncer passes the name on in SQL, which fails on a character that the database's encoding lacks.
    application_name: (parameters.application_name ?? `mnemo ${hostName}`).replace(/[^ -~]/gu, '?'),
    max: 2,
    pipeline: true,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_AFTER,
    connectionTimeoutMillis: 1000 * (seconds > 0 ? Math.max(seconds, shortest) : longest),
  };
}

/** Without a host, psql takes the local socket, and release 0.1 took localhost. */
function hostsOf({ host, address, port }: Server): string[] {
  if (host !== '' || address !== undefined) return [host];
  return [...SOCKET_FOLDERS.filter((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)), 'localhost'];
}

async function refuseReadOnly(client: pg.ClientBase): Promise<void> {
  const query = { text: 'SHOW transaction_read_only', query_timeout: 1000 * CONNECT_PATIENCE.usual };
  const { rows } = await client.query<{ transaction_read_only: string }>(query);
  if (rows[0]?.transaction_read_only === 'on') throw new Error('the server is read-only');
}

const isTimeout = (error: unknown): boolean => /connection timeout|timeout expired/.test(plainCause(error));

/** A server that cannot be reached is not tried a second time with or without TLS. */
function isUnreachable(error: unknown): boolean {
  return (
    isTimeout(error) ||
    error instanceof AggregateError ||
    (isSystemError(error) && /^(connect|getaddrinfo)$/.test(error.syscall ?? ''))
  );
}

function causeOf(error: unknown, patience: number): string {
  const cause = plainCause(error) || (errorCode(error) ?? '');
  if (isTimeout(error)) return `no answer within ${patience / 1000} s`;
  if (cause.includes('does not support SSL')) return NO_TLS;
  if (cause.includes('client password must be'))
    return 'the server asks for a password, and the URL has none';
  if (/SELF_SIGNED|^UNABLE_TO_(GET_ISSUER|VERIFY)/.test(errorCode(error) ?? ''))
    return `the server's certificate is not trusted (${cause}); name its root certificate with sslrootcert`;
  return cause;
}
