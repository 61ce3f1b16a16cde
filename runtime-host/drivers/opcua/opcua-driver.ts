import type { NodeAddress } from '../../../shared/drivers/opcua/address.ts';
import type { OpcUaSettings } from '../../../shared/drivers/opcua/settings.ts';
import { Quality } from '../../../shared/model/quality.ts';
import { runAtOnce, type Steps } from '../../../shared/model/steps.ts';
import type { BrowsedNode } from '../../../shared/drivers/opcua/browsed-node.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Remote } from '../../base/threads.ts';
import {
  changedPoints,
  type DevicePoint,
  type Driver,
  type DriverListener,
  notConnected,
  UnconfirmedWrite,
} from '../driver.ts';
import type { ClientCalls } from './calls.ts';
import { ClientThread } from './client-thread.ts';

export interface NodeBrowser {
  /** The nodes below one of the server's, or at its top. Rejects with `Refusal`. */
  browse(node: string | undefined): Promise<BrowsedNode[]>;
}

const POINTS_A_PAGE = 200;

/** To copy all points to the other thread in one message would hold up the scan. */
function* sendChange(
  remote: Remote<ClientCalls>,
  id: number,
  added: readonly DevicePoint<NodeAddress>[],
  removed: ReadonlySet<number>,
  isAlive = (): boolean => true,
): Steps {
  for (let first = 0; first < added.length && isAlive(); first += POINTS_A_PAGE) {
    void remote.addPoints(id, added.slice(first, first + POINTS_A_PAGE));
    yield;
  }
  if (isAlive()) void remote.changePoints(id, removed);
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
      if (points.length > 0) runAtOnce(sendChange(remote, own, points, new Set()));
    },
    lose: (cause) => {
      listener.notice(`${cause}.`);
      listener.state('lost', cause);
      for (const point of points) listener.sample(point.id, null, Quality.communicationFailure);
    },
  });
  const online = (): Remote<ClientCalls> => {
    if (!isOnline || !thread.remote) throw notConnected(fault);
    return thread.remote;
  };
  return {
    *changePoints({ added, removed }) {
      const fresh = yield* changedPoints([], { added, removed });
      const { remote } = thread;
      // A thread that starts from now on is given the whole new list.
      points = [...points.filter((point) => !removed.has(point.id)), ...fresh];
      if (remote) yield* sendChange(remote, id, fresh, removed, () => thread.remote === remote);
    },
    refresh: () => void thread.remote?.refresh(id),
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
