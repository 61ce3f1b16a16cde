import { checkSignIn } from '../connection-settings.ts';
import type { KeyWarning } from '../protocol.ts';
import type { MqttSettings } from './settings.ts';

export function* checkMqttConnection(settings: MqttSettings): Generator<KeyWarning> {
  yield* checkSignIn(settings);
  yield* checkCertificates(settings);
}

function* checkCertificates(settings: MqttSettings): Generator<KeyWarning> {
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
