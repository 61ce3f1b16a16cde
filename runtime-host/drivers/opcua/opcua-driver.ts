import type { NodeAddress } from '../../../shared/drivers/opcua/address.ts';
import type { OpcUaSettings } from '../../../shared/drivers/opcua/settings.ts';
import { Quality } from '../../../shared/model/quality.ts';
import type { BrowsedNode } from '../../../shared/protocol/connections.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Remote } from '../../base/threads.ts';
import {
  notConnected,
  UnconfirmedWrite,
  type DevicePoint,
  type Driver,
  type DriverListener,
} from '../driver.ts';
import type { ClientCalls } from './calls.ts';
import { ClientThread } from './client-thread.ts';

export interface NodeBrowser {
  /** The nodes below one of the server's, or at its top. Rejects with `Refusal`. */
  browse(node: string | undefined): Promise<BrowsedNode[]>;
}

/** The host's end of an OPC UA client. */
export function startOpcUaDriver(
  settings: OpcUaSettings,
  outer: DriverListener,
  dataFolder: string,
): Driver<NodeAddress> & NodeBrowser {
  const thread = ClientThread.of(dataFolder);
  let points: readonly DevicePoint<NodeAddress>[] = [];
  let fault: string | undefined;
  let isOnline = false;
  const listener: DriverListener = {
    ...outer,
    state: (state, cause) => {
      isOnline = state === 'online';
      fault = cause;
      outer.state(state, cause);
    },
  };
  const id = thread.add({
    listener,
    start: (remote, own) => {
      void remote.startClient(own, settings);
      void remote.setPoints(own, points);
    },
    lose: (cause) => {
      listener.notice(`${cause}.`);
      listener.state('lost', cause);
      for (const { path } of points) listener.sample(path, null, Quality.communicationFailure);
    },
  });
  const online = (): Remote<ClientCalls> => {
    if (!isOnline || !thread.remote) throw notConnected(fault);
    return thread.remote;
  };
  return {
    setPoints: (next) => {
      points = next;
      void thread.remote?.setPoints(id, points);
    },
    write: async (point, value, deadline) => {
      try {
        await online().write(id, point, value, deadline);
      } catch (error) {
        // After any other failure, such as a crash of the thread, the write may have gone out.
        throw error instanceof Refusal ? error : new UnconfirmedWrite((error as Error).message);
      }
    },
    browse: async (node) => online().browse(id, node),
    stop: () => void thread.remove(id),
  };
}
