import { joined } from '../joined.ts';
import type { Protocol } from '../protocol.ts';
import { topicResolver, writeTopicOf, type TopicAddress } from './address.ts';
import { MQTT_BASE_KEYS, MQTT_DRIVER, MQTT_IO_KEYS, type MqttIo, type MqttSettings } from './settings.ts';
import { checkMqttConnection } from './warnings.ts';

export const MQTT = {
  drivers: [MQTT_DRIVER],
  endpointKeys: ['url'],
  updates: 'on-change',
  baseKeys: MQTT_BASE_KEYS,
  ioKeys: MQTT_IO_KEYS,
  strideKeys: {},
  places: ['topic'],
  addBase: (sum, outer, inner) => {
    sum.topic = joined(outer.topic, inner.topic);
  },
  resolver: topicResolver,
  list: {
    columns: {
      topic: { title: 'Topic' },
      writeTopic: { title: 'Write topic', key: ['io', 'writeTopic'], hasBase: true },
      field: { title: 'Field', key: ['io', 'field'] },
    },
    placeColumn: 'topic',
    noun: 'a topic',
    describe: ({ connection, topic, field }) => [connection, topic, field].filter(Boolean).join(' '),
    cellsOf: ({ dataType, own, located, base }) =>
      dataType && { topic: located.topic, writeTopic: writeTopicOf(own, base) },
  },
  warnings: {
    ofConnection: checkMqttConnection,
    whyNoPeriod:
      'whose values come when MQTT brings them; remove it, or use "silence" to notice a quiet topic',
  },
} satisfies Protocol<MqttSettings, MqttIo, TopicAddress>;
