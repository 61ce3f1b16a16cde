import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { checkServerIdentity, type ConnectionOptions, type PeerCertificate } from 'node:tls';
import { plainCause } from '../../../base/files/system-errors.ts';
import { choiceOf, parametersOf, serversOf, type UrlParameters } from './url.ts';

/** `no-verify` is a mode of `pg`, which release 0.1 took. */
const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'] as const;
const DEFAULT_FILES = {
  sslrootcert: 'root.crt',
  sslcert: 'postgresql.crt',
  sslkey: 'postgresql.key',
  sslcrl: 'root.crl',
};

/** The ways to try a server, in order. `false` is without TLS. See "SSL Support" in the PostgreSQL manual. */
export function tlsAttempts(parameters: UrlParameters, host: string): (ConnectionOptions | false)[] {
  const mode = choiceOf(parameters, 'sslmode', MODES) ?? 'prefer';
  if (mode === 'disable' || host.startsWith('/')) return [false];
  const isSystem = parameters.sslrootcert === 'system';
  if (isSystem && mode !== 'verify-full') throw new Error('sslrootcert=system needs sslmode=verify-full');
  const ca = isSystem ? undefined : readFile(parameters, 'sslrootcert');
  const cert = readFile(parameters, 'sslcert');
  // Without a root certificate, Node's public authorities are trusted. They sign for anyone, so the name must match too.
  const checksName = mode === 'verify-full' || (mode === 'verify-ca' && ca === undefined);
  const tls: ConnectionOptions = {
    ca,
    cert,
    key: cert && readFile(parameters, 'sslkey'),
    passphrase: parameters.sslpassword,
    crl: ca && readFile(parameters, 'sslcrl'),
    minVersion: choiceOf(parameters, 'ssl_min_protocol_version', ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3']),
    servername: isIP(host) ? undefined : host,
    rejectUnauthorized: checksName || (ca !== undefined && mode !== 'no-verify'),
    checkServerIdentity: (_, certificate) => (checksName ? checkName(host, certificate) : undefined),
  };
  if (mode === 'allow') return [false, tls];
  return mode === 'prefer' ? [tls, false] : [tls];
}

/** What to tell the user of a URL whose server release 0.1 verified in full, and libpq's rules do not. */
export function tlsNotice(url: string): string | undefined {
  try {
    const parameters = parametersOf(url);
    const { sslmode = '', uselibpqcompat } = parameters;
    if (uselibpqcompat === 'true' || serversOf(parameters).every(({ host }) => host.startsWith('/')))
      return undefined;
    if (!['allow', 'prefer', 'require', 'verify-ca'].includes(sslmode)) return undefined;
    if (sslmode === 'verify-ca' && readFile(parameters, 'sslrootcert') === undefined) return undefined;
    return `With sslmode=${sslmode}, PostgreSQL's identity is not verified in full. To verify it, use sslmode=verify-full.`;
  } catch {
    // The store reports a faulty URL when it connects.
    return undefined;
  }
}

function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  if (!isIP(host)) return checkServerIdentity(host, certificate);
  // Unlike Node, libpq also finds an IP address among the names of a certificate that lists no addresses.
  const x509 = new X509Certificate(certificate.raw);
  const listsAddresses = x509.subjectAltName?.includes('IP Address:') === true;
  const match = listsAddresses
    ? x509.checkIP(host)
    : x509.checkHost(host, { subject: 'always', wildcards: false });
  return match === undefined ? new Error("the server's certificate is not for its IP address") : undefined;
}

/** A file that is named must be there. One in libpq's own folder is used if it is there. */
function readFile(parameters: UrlParameters, name: keyof typeof DEFAULT_FILES): string | undefined {
  const folder =
    process.platform === 'win32'
      ? join(process.env.APPDATA ?? '', 'postgresql')
      : join(homedir(), '.postgresql');
  const path = parameters[name] ?? [join(folder, DEFAULT_FILES[name])].find((each) => existsSync(each));
  try {
    return path === undefined ? undefined : readFileSync(path, 'utf8');
  } catch (error) {
    throw new Error(`the file of ${name} cannot be read: ${plainCause(error)}`, { cause: error });
  }
}
