import type { ConnectionSettings } from '../../shared/model/project-schema.ts';
import type { Driver, DriverListener, Folders } from './driver.ts';

export type DriverSource = (
  name: string,
  settings: ConnectionSettings,
) => Promise<(listener: DriverListener) => Driver>;

/** A driver's library is loaded only when a project uses it. */
export function realDrivers(folders: Folders): DriverSource {
  return async (_name, settings) => {
    switch (settings.driver) {
      case 'opcua': {
        const { startOpcUaDriver } = await import('./opcua/thread.ts');
        return (listener) => startOpcUaDriver(settings, listener, folders.data);
      }
      case 'mqtt': {
        const { MqttDriver } = await import('./mqtt/mqtt-driver.ts');
        return (listener) => new MqttDriver(settings, listener, folders.project);
      }
      default: {
        const { ModbusDriver } = await import('./modbus/modbus-driver.ts');
        return (listener) => new ModbusDriver(settings, listener);
      }
    }
  };
}
