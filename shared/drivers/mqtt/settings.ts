import type { z } from 'zod';
import { duration, named, setting, text } from '../../model/schema/values.ts';
import { driverSchema, READ_ONLY, SIGN_IN, urlWith } from '../connection-settings.ts';
import type { ValuesOf } from '../protocol.ts';

export const MQTT_DRIVER = driverSchema('mqtt', 'MQTT', {
  url: named(
    'Broker',
    urlWith(['mqtt', 'mqtts', 'ws', 'wss'], 'mqtt://broker:1883'),
    'Such as mqtt://broker:1883, or mqtts://broker:8883 for TLS.',
  ),
  clientId: setting('Client id', text, '', 'a random one'),
  ...SIGN_IN,
  ca: setting(
    'Authority file',
    text,
    "The certificate, as PEM, that the broker's must be signed by.",
    "the system's",
  ),
  certificate: setting('Certificate file', text, "This client's own, as PEM."),
  key: setting('Key file', text, 'Of that certificate, as PEM.'),
  silence: setting(
    'Silence',
    duration,
    'A tag turns bad when its topic has brought nothing for this long.',
    'never',
  ),
  timeout: named('Timeout', duration.default(5000), 'How long an answer may take.', '5s'),
  readOnly: READ_ONLY,
});

export const MQTT_BASE_KEYS = {
  topic: setting('Topic', text, 'An MQTT topic. What the bases around it have goes in front.'),
};

export const MQTT_IO_KEYS = {
  field: setting(
    'Field',
    text,
    'Its place in a JSON payload, as in motor.speed or values.0.',
    'the whole payload',
  ),
  writeTopic: setting('Write topic', text, 'Where writes are published.', 'its topic'),
  silence: setting(
    'Silence',
    duration,
    'It turns bad when nothing has come for this long.',
    "the connection's",
  ),
};

export type MqttSettings = z.output<typeof MQTT_DRIVER>;
export type MqttIo = ValuesOf<typeof MQTT_BASE_KEYS & typeof MQTT_IO_KEYS>;
