import type { MqttSettings } from '../../../shared/drivers/mqtt/settings.ts';
import type { HostProtocol } from '../host-protocol.ts';

export const MQTT_HOST: HostProtocol<MqttSettings> = {
  async load(settings, folders) {
    const { MqttDriver } = await import('./mqtt-driver.ts');
    return (listener) => new MqttDriver(settings, listener, folders.project);
  },
  // A broker drops the client that had the id before, which may be the running connection.
  settingsForTest: (settings) => ({ ...settings, clientId: undefined }),
};
