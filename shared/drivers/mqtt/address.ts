import { joined } from '../joined.ts';
import type { AddressRequest, Resolver } from '../protocol.ts';
import type { MqttIo } from './settings.ts';

export interface TopicAddress {
  readonly topic: string;
  readonly writeTopic: string;
  readonly field?: string;
  readonly silence?: number;
  /** A pulse is a command and nothing else, so a message that the broker has kept is never its value. */
  readonly isCommand: boolean;
}

/** A write topic has the bases' topics in front, as the tag's own topic has. */
export function writeTopicOf({ writeTopic }: MqttIo, base: MqttIo): string | undefined {
  return writeTopic === undefined ? undefined : joined(base.topic, writeTopic);
}

export function topicResolver({
  io,
  isPulse,
  refuse,
}: AddressRequest<MqttIo>): Resolver<MqttIo, TopicAddress> {
  const { field, silence } = io;
  const check = (topic: string, key: string): void => {
    if (topic === '' || /[+#\p{Cc}]/u.test(topic)) refuse('expected one topic, with no + or # in it', key);
  };
  return (base) => {
    const topic = joined(base.topic, io.topic) ?? '';
    const writeTopic = writeTopicOf(io, base);
    check(topic, 'topic');
    if (writeTopic !== undefined) check(writeTopic, 'writeTopic');
    return { topic, writeTopic: writeTopic ?? topic, field, silence, isCommand: isPulse };
  };
}
