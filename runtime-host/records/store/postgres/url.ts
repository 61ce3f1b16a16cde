// The URL is read by libpq's rules (PostgreSQL manual, "Connection Strings"), which `pg` does not follow.
// No message quotes a part of the URL, because a password that lacks its percent signs may end up in any part.

/** The environment variable that stands in for each parameter that the URL leaves out. */
const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  options: 'PGOPTIONS',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  target_session_attrs: 'PGTARGETSESSIONATTRS',
  channel_binding: 'PGCHANNELBINDING',
  gssencmode: 'PGGSSENCMODE',
  sslmode: 'PGSSLMODE',
  sslrootcert: 'PGSSLROOTCERT',
  sslcert: 'PGSSLCERT',
  sslkey: 'PGSSLKEY',
  sslcrl: 'PGSSLCRL',
  sslnegotiation: 'PGSSLNEGOTIATION',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
};

/** To ignore one of these would mean another server, or fewer checks, than the URL asks for. */
const UNSUPPORTED = {
  service: "write the service's settings into the URL",
  passfile: 'set PGPASSFILE instead',
  sslcrldir: 'name one file with sslcrl instead',
  requirepeer: 'leave it out',
  require_auth: 'leave it out, or use channel_binding=require',
};

const ENCODE = 'in a name or a password, write / as %2F, @ as %40 and & as %26';

export type UrlParameters = Readonly<Partial<Record<string, string>>>;

export interface Server {
  /** A name, an IP address or a socket folder. It is empty where the URL names none. */
  readonly host: string;
  /** The IP address to connect to, in place of looking up `host`. */
  readonly address?: string;
  readonly port: number;
}

/** The URL's parameters, with those of the environment where it has none. */
export function parametersOf(url: string): UrlParameters {
  const own = parse(url);
  for (const [name, advice] of Object.entries(UNSUPPORTED))
    if (own[name]) throw new Error(`the URL's parameter ${name} is not supported; ${advice}`);
  const inherited = Object.entries(VARIABLES).map(
    ([name, variable]) => [name, process.env[variable]] as const,
  );
  const parameters = { ...withoutEmpty(inherited), ...own };
  const sslmode = own.sslmode ?? impliedMode(own) ?? parameters.sslmode;
  // Release 0.1 verified in full wherever a URL named a certificate, and such a URL has chosen nothing weaker.
  const namesCertificate = (own.sslrootcert ?? own.sslcert ?? own.sslkey) !== undefined;
  const isStrict =
    namesCertificate || parameters.sslrootcert === 'system' || parameters.sslnegotiation === 'direct';
  return { ...parameters, sslmode: sslmode ?? (isStrict ? 'verify-full' : undefined) };
}

/** The servers in the order in which they are tried. */
export function serversOf({ host = '', hostaddr, port = '' }: UrlParameters): Server[] {
  const addresses = hostaddr?.split(',');
  const hosts = host === '' && addresses ? addresses : host.split(',');
  const ports = port.split(',');
  if (ports.length > 1 && ports.length !== hosts.length)
    throw new Error('the URL must have one port, or one for each host');
  if (addresses && addresses.length !== hosts.length)
    throw new Error('the URL must have one hostaddr for each host');
  return hosts.map((name, index) => {
    const given = ports[index] ?? port;
    const number = given === '' ? 5432 : Number(given);
    if (!Number.isInteger(number) || number < 1 || number > 65_535)
      throw new Error("the URL's port must be a number from 1 to 65535");
    if (name.startsWith('@'))
      throw new Error('an abstract socket is not supported; name a socket folder instead');
    return { host: name, address: addresses?.[index] === '' ? undefined : addresses?.[index], port: number };
  });
}

/** The value of a parameter that has a fixed set of them. */
export function choiceOf<const Choice extends string>(
  parameters: UrlParameters,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === parameters[name]);
  if (choice === undefined && parameters[name] !== undefined)
    throw new Error(`${name} must be one of ${choices.join(', ')}`);
  return choice;
}

export function wholeNumberOf(parameters: UrlParameters, name: string): number | undefined {
  const text = parameters[name];
  if (text === undefined) return undefined;
  if (!/^\s*-?\d{1,9}\s*$/.test(text)) throw new Error(`${name} must be a whole number`);
  return Number(text);
}

/** `ssl` keeps the meaning that it has to `pg`, and so had in release 0.1. */
function impliedMode(own: UrlParameters): string | undefined {
  const ssl = choiceOf(own, 'ssl', ['true', '1', 'false', '0', 'no-verify']);
  if (ssl === undefined) return own.requiressl === '1' ? 'require' : undefined;
  return { true: 'verify-full', 1: 'verify-full', false: 'disable', 0: 'disable', 'no-verify': ssl }[ssl];
}

function parse(url: string): UrlParameters {
  // A password may hold a bare `?`, `#` or `@`. An `@` after `?user=` or `?password=` belongs to that parameter.
  const [, credentials = '', servers = '', database = '', query = ''] =
    /^postgres(?:ql)?:\/\/(?:(?![^@]*[?&](?:user|password)=)([^/@]*(?:@[^/?@]*)*)@)?([^/?]*)\/?([^?]*)\??(.*)$/s.exec(
      url,
    ) ?? [];
  const pairs = query.split('&').filter(Boolean);
  if (database.includes('@') || pairs.some((pair) => !/^[^=@]+=/.test(pair)))
    throw new Error(`the URL cannot be read; ${ENCODE}`);
  const [user = '', password = ''] = splitOnce(credentials, ':');
  const places = servers.split(',').map((server) => {
    const match = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::([^:]*))?$/.exec(server);
    if (!match)
      throw new Error("the URL's host cannot be read; write an IPv6 address in brackets, as in [::1]:5432");
    return { host: match[1] ?? match[2] ?? '', port: match[3] ?? '' };
  });
  const parts = {
    user,
    password,
    host: places.map(({ host }) => host).join(),
    port: places.map(({ port }) => port).join(),
    dbname: database,
  };
  const given = pairs.map((pair) => {
    const [name = '', value = ''] = splitOnce(pair, '=');
    // To libpq a plus is a plus. Release 0.1 read it as a space, which still holds between options.
    return [name, name === 'options' ? value.replace(/(?<=-c)\+|\+(?=-)/g, ' ') : value] as const;
  });
  return withoutEmpty(
    [...Object.entries(parts), ...given].map(([name, value]) => [decode(name), decode(value)]),
  );
}

function splitOnce(text: string, separator: string): string[] {
  const at = text.indexOf(separator);
  return at === -1 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}

/** A percent sign without two hexadecimal digits stands for itself, as it did in release 0.1. */
function decode(text: string): string {
  if (text.includes('%00')) throw new Error('the URL must not hold %00');
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

function withoutEmpty(entries: readonly (readonly [string, string | undefined])[]): UrlParameters {
  return Object.fromEntries(entries.filter(([, value]) => value));
}
