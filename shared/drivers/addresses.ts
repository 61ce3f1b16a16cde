import { isNodeId } from '../model/layout/base.ts';
import { locate, writeTopicOf, type LayoutNode } from '../model/layout/layout.ts';
import type { ConnectionSettings, IoSettings } from '../model/project-schema.ts';
import { IO_KEYS, protocolOf } from '../model/schema/connections.ts';
import type { TagDescription } from '../model/tag.ts';
import { SettingError } from '../model/setting-error.ts';
import type { Address, TopicAddress } from '../../runtime-host/drivers/driver.ts';
import { resolveModbusAddress } from './modbus/address.ts';

/** A tag's `io`, with the bases around it, in the terms of its connection's driver. Throws `SettingError`. */
export function resolveAddress(
  tag: TagDescription,
  node: LayoutNode,
  connection: ConnectionSettings,
): Address {
  const { io = {} } = node.settings;
  const located = locate(node);
  const protocol = protocolOf(connection.driver);
  const own: readonly string[] = IO_KEYS[protocol];
  const foreign = Object.keys(io).find((key) => key !== 'connection' && !own.includes(key));
  if (foreign !== undefined)
    throw new SettingError(
      `"${located.connection ?? ''}" is of the driver ${connection.driver}, which takes no "${foreign}"; it takes: ${own.join(', ')}`,
      ['io', foreign],
    );

  if (protocol === 'mqtt') return resolveTopic(node, io, located.topic);
  if (protocol === 'opcua') {
    if (located.node !== undefined && isNodeId(located.node)) return { node: located.node };
    throw new SettingError(
      `expected a node id, such as ns=2;s=Level or nsu=URI;i=5${located.node === undefined ? '' : `, not "${located.node}"`}`,
      ['io', 'node'],
    );
  }
  const address = resolveModbusAddress(tag, io, located);
  if (address.unitId === 0 && connection.driver !== 'modbus-tcp')
    throw new SettingError('on a serial line, unit 0 is the broadcast, which no device answers', [
      'io',
      'unitId',
    ]);
  return address;
}

function resolveTopic(node: LayoutNode, { field, silence }: IoSettings, topic = ''): TopicAddress {
  const forWrites = writeTopicOf(node) ?? topic;
  for (const [key, each] of [
    ['topic', topic],
    ['writeTopic', forWrites],
  ] as const)
    if (each === '' || /[+#\p{Cc}]/u.test(each))
      throw new SettingError('expected one topic, with no + or # in it', ['io', key]);
  return { topic, writeTopic: forWrites, field, silence, isCommand: node.settings.pulse !== undefined };
}
