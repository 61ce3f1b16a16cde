import type { KeyFault } from '../../../../shared/model/key-path.ts';
import type {
  ConnectionSettings,
  ProjectDefinition,
  SettingsOf,
} from '../../../../shared/model/project-schema.ts';
import { isDataType } from '../../../../shared/model/tag.ts';
import { isLoopback } from '../../../../shared/model/loopback.ts';
import { warningAt } from './findings.ts';

type Finding = readonly [key: string, message: string];

/** The warnings that need no tag: those about connections, the store and the heads of types. */
export function* projectWarnings({ connections, store, types }: ProjectDefinition): Generator<KeyFault> {
  for (const [name, settings] of Object.entries(connections))
    for (const [key, message] of checkConnection(settings))
      yield warningAt(['connections', name, key], message);
  // An empty "url" comes from a variable that is set only on some machines.
  if (store?.name !== undefined && store.url === undefined)
    yield warningAt(['store', 'name'], '"name" is used only with PostgreSQL; add "url", or remove "name"');
  for (const [name, { type, extends: parent }] of Object.entries(types))
    if (parent !== undefined && type !== undefined && type !== parent && !isDataType(type))
      yield warningAt(
        ['types', name, 'type'],
        `a type has one parent, so ${name} extends "${parent}" and takes nothing from "${type}"; remove one of them`,
      );
}

function* checkConnection(settings: ConnectionSettings): Generator<Finding> {
  if (settings.driver === 'modbus-tcp' && settings.delay && (settings.concurrentReads ?? 1) > 1)
    yield [
      'concurrentReads',
      'with a "delay", reads go one at a time, so "concurrentReads" has no effect; remove one of them',
    ];
  if (
    (settings.driver === 'opcua' || settings.driver === 'mqtt') &&
    settings.password &&
    settings.user === undefined
  )
    yield [
      'password',
      'without a "user", the password is not sent and the connection is anonymous; add "user"',
    ];
  if (settings.driver === 'opcua') yield* checkPolicy(settings);
  if (settings.driver === 'mqtt') yield* checkCertificates(settings);
}

function* checkPolicy({ policy, security, endpoint }: SettingsOf<'opcua'>): Generator<Finding> {
  const isOpen = security === undefined ? isLoopback(new URL(endpoint).hostname) : security === 'none';
  if (policy === undefined || !isOpen) return;
  const cause = security
    ? 'with "security: none"'
    : 'on this machine "security" is none unless it is given, so';
  yield [
    'policy',
    `${cause} nothing is signed or encrypted, and "policy" has no effect; write "security: encrypt", or remove "policy"`,
  ];
}

function* checkCertificates(settings: SettingsOf<'mqtt'>): Generator<Finding> {
  const { url, certificate, key } = settings;
  const scheme = new URL(url).protocol.slice(0, -1);
  const file = (['ca', 'certificate', 'key'] as const).find((name) => settings[name] !== undefined);
  const isPlain = scheme === 'mqtt' || scheme === 'ws';
  // The client library turns to TLS by itself once it has both files, whatever the address says.
  if (isPlain && certificate !== undefined && key !== undefined)
    yield [
      'url',
      `${scheme}:// says that the connection is not encrypted, but "certificate" and "key" need TLS; write ${scheme}s://, or remove them`,
    ];
  else if (isPlain && file)
    yield [
      file,
      `${scheme}:// is not encrypted, so "${file}" is not used; write ${scheme}s:// in "url", or remove the certificate files`,
    ];
  else if (certificate !== undefined && key === undefined)
    yield ['certificate', 'a "certificate" is not shown to the broker without its key; add "key"'];
  else if (key !== undefined && certificate === undefined)
    yield ['key', 'a "key" is not used without its certificate; add "certificate"'];
}
