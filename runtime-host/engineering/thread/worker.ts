import { workerData } from 'node:worker_threads';
import { ProjectFolder } from '../../base/files/project-folder.ts';
import { serveThread } from '../../base/threads.ts';
import { LastGoodModel } from '../../project/last-good.ts';
import type { LiveProject } from '../../project/live-project.ts';
import { openProject } from '../../project/open-project.ts';
import { ScreenStore } from '../../project/screens/screen-store.ts';
import { Committer } from '../workbench/committer.ts';
import { RemoteHost } from './remote-host.ts';
import { HOST_EVENTS, type HostCalls, PROJECT_ERRORS, type ProjectSetup } from './messages.ts';
import { ModelCalls } from './model-calls.ts';
import { ScreenCalls } from './screen-calls.ts';

type MethodsOf<Class> = Pick<Class, keyof Class>;

interface LifeCalls {
  /** Reads the project, and hands its model and screens to the host. Rejects with `InputError` if no model can run. */
  open(): Promise<void>;
  watch(): Promise<void>;
  stop(): Promise<void>;
}

/** What the scan's thread asks of the project's. All but `open` need an open project. */
export type ProjectCalls = LifeCalls & MethodsOf<ScreenCalls> & MethodsOf<ModelCalls>;

const { folder, dataFolder, environment } = workerData as ProjectSetup;
let live: LiveProject | undefined;

const calls: LifeCalls = {
  async open() {
    const store = new ScreenStore(ProjectFolder.openAsItIs(folder), dataFolder);
    const committer = new Committer(store, dataFolder);
    for (const file of await committer.rollBack(host.onDamage))
      host.notice(`${store.folder.shown(file)}: took back a change that was cut off half way.`);
    live = await openProject(store, dataFolder, new LastGoodModel(dataFolder), host, {
      environment,
      loadCode: host.loadCode,
    });
    offer(new ScreenCalls(live, store));
    offer(new ModelCalls(live, committer, environment, (text) => host.notice(text)));
    await host.run(live.loaded, new Map());
    await host.show(live);
  },
  watch: async () => live?.watch(dataFolder),
  stop: async () => live?.stop(),
};

const host = new RemoteHost(serveThread<HostCalls>(calls, { errors: PROJECT_ERRORS, events: HOST_EVENTS }));

/** Adds an object's public methods to those that the host can call. */
function offer(object: object): void {
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(object))) {
    const method: unknown = Reflect.get(object, name);
    if (name !== 'constructor' && typeof method === 'function') Reflect.set(calls, name, method.bind(object));
  }
}
