import type { Certificates } from '../access/certificates.ts';
import type { Gate } from '../access/gate.ts';
import type { OpenArchive } from '../archive/open-archive.ts';
import type { DamageLog } from '../journal/damage-log.ts';
import type { Journal } from '../journal/journal.ts';
import type { RefusalLog } from '../journal/refusal-log.ts';
import type { Plant } from '../model/plant.ts';
import type { StallWatch } from '../model/stall-watch.ts';
import type { Environment } from '../project/environment.ts';
import type { LiveProject } from '../project/live-project.ts';
import type { NodeIds } from '../queries/node-ids.ts';
import type { Reporter } from '../reporter.ts';
import type { ScreenStore } from '../screens/screen-store.ts';
import type { Store } from '../store/store.ts';
import type { Changes } from '../workbench/changes.ts';
import type { WorkbenchThread } from '../workbench/workbench-thread.ts';

/** What routes and sockets work with. */
export interface Services {
  readonly live: LiveProject;
  readonly store: ScreenStore;
  readonly plant: Plant;
  readonly stalls: StallWatch;
  readonly ids: NodeIds;
  readonly workbench: WorkbenchThread;
  readonly changes: Changes;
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
