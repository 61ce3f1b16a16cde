import { connect, type Socket } from 'node:net';
import mqtt, { type IClientOptions, type MqttClient } from 'mqtt';

const USUAL_PORTS: Readonly<Record<string, number>> = { 'mqtts:': 8883, 'ws:': 80, 'wss:': 443 };

/** A client with the TCP socket under it. Where the library would hide that in TLS or a WebSocket, it is given ours. */
export function openClient(url: string, options: IClientOptions): { client: MqttClient; socket: Socket } {
  const { protocol, hostname, port } = new URL(url);
  if (protocol === 'mqtt:') {
    const client = mqtt.connect(url, options);
    return { client, socket: client.stream as Socket };
  }
  const socket = connect(Number(port || USUAL_PORTS[protocol]), hostname.replace(/^\[|\]$/g, ''));
  const carrier = protocol === 'ws:' ? { createConnection: () => socket } : { socket };
  const given = protocol === 'mqtts:' ? carrier : { wsOptions: carrier };
  return { client: mqtt.connect(url, { ...options, ...(given as IClientOptions) }), socket };
}
