import type { NodeAddress } from '../../../shared/drivers/opcua/address.ts';
import type { OpcUaSettings } from '../../../shared/drivers/opcua/settings.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import type { BrowsedNode } from '../../../shared/drivers/opcua/browsed-node.ts';
import type { ConnectionState, DevicePoint } from '../driver.ts';

export type PointSample = readonly [id: number, value: Scalar | null, quality: number, time?: number];

/** What the host asks of the clients' thread. A client is known by its `id`. */
export interface ClientCalls {
  startClient(id: number, settings: OpcUaSettings): void;
  /** Points come in pages, ahead of the change that adds them. */
  addPoints(id: number, points: readonly DevicePoint<NodeAddress>[]): void;
  changePoints(id: number, removed: ReadonlySet<number>): void;
  refresh(id: number): void;
  /** Rejects with `Refusal`. */
  write(id: number, point: DevicePoint<NodeAddress>, value: Scalar, deadline: number): Promise<void>;
  /** Rejects with `Refusal`. */
  browse(id: number, node: string | undefined): Promise<BrowsedNode[]>;
  stopClient(id: number): Promise<void>;
}

/** What the clients' thread tells the host. */
export interface ClientReports {
  samples(id: number, samples: readonly PointSample[]): void;
  state(id: number, state: ConnectionState, fault?: string): void;
  request(id: number, duration: number | undefined, fault?: string): void;
  notice(id: number, text: string): void;
  stalled(id: number): void;
}
