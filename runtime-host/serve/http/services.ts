import type { Certificates } from '../../base/certificates.ts';
import type { Reporter } from '../../base/reporter.ts';
import type { StallWatch } from '../../base/stall-watch.ts';
import type { ProjectThread } from '../../engineering/thread/project-thread.ts';
import type { Plant } from '../../plant/plant.ts';
import type { Environment } from '../../project/environment.ts';
import type { OpenArchive } from '../../records/archive/open-archive.ts';
import type { DamageLog } from '../../records/journal/damage-log.ts';
import type { Journal } from '../../records/journal/journal.ts';
import type { RefusalLog } from '../../records/journal/refusal-log.ts';
import type { Store } from '../../records/store/store.ts';
import type { Gate } from '../access/gate.ts';
import type { NodeIds } from '../queries/node-ids.ts';

/** What routes and sockets work with. */
export interface Services {
  readonly project: ProjectThread;
  readonly plant: Plant;
  readonly stalls: StallWatch;
  readonly ids: NodeIds;

  readonly certificates: Certificates;
  readonly environment: Environment;
  readonly gate: Gate;
  readonly database: Store;
  readonly journal: Journal;
  readonly damage: DamageLog;
  readonly archive: OpenArchive;
  readonly refusals: RefusalLog;
  readonly reporter: Reporter;
}
