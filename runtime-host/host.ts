import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { Certificates } from './access/certificates.ts';
import { Gate } from './access/gate.ts';
import { Sessions } from './access/sessions.ts';
import { Users } from './access/users.ts';
import { createDataFolder, dataFolderOf } from './files/data-folder.ts';
import { errorCode, isSystemError, plainCause } from './files/system-errors.ts';
import { InputError } from './input-error.ts';
import { systemClock } from './model/clock.ts';
import { Plant } from './model/plant.ts';
import { openRetained } from './model/retained.ts';
import { OpcUaServing } from './opcua/serving.ts';
import type { Environment } from './project/environment.ts';
import { LiveProject } from './project/live-project.ts';
import { Project } from './project/project.ts';
import { ProjectFolder } from './project/project-folder.ts';
import { NodeIds } from './queries/node-ids.ts';
import type { Reporter } from './reporter.ts';
import { ScreenKeeper } from './screens/screen-keeper.ts';
import { ScreenStore } from './screens/screen-store.ts';
import { createServer } from './server/create-server.ts';
import { LINK_PATH } from './server/session-routes.ts';
import { Changes } from './workbench/changes.ts';
import { Committer } from './workbench/committer.ts';
import { WorkbenchThread } from './workbench/workbench-thread.ts';

export interface HostOptions {
  readonly folder: string;
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly data?: string;
  readonly allowHost?: readonly string[];
  readonly environment: Environment;
  readonly reporter: Reporter;
}

export interface RunningHost {
  readonly projectName: string;
  readonly urls: readonly string[];
  /** Present while the project has no users. */
  readonly signInLink: string | undefined;
  stop(): Promise<void>;
}

export class PortInUse extends InputError {}

/** Runs a project. Throws `InputError` when it cannot. */
export async function startHost(options: HostOptions): Promise<RunningHost> {
  const { reporter } = options;
  const folder = await ProjectFolder.open(options.folder);
  const dataFolder = dataFolderOf(options.folder, options.data);
  const store = new ScreenStore(folder, dataFolder);
  const notice = (text: string): void => reporter.notice(text);
  const project = new Project(folder, options.environment, {
    keeper: new ScreenKeeper(store, notice),
    runsCode: true,
  });
  const committer = new Committer(store, dataFolder);
  for (const file of await committer.rollBack())
    notice(`${folder.shown(file)}: took back a change that was cut off half way.`);
  await project.refresh();
  const live = new LiveProject(project, reporter);

  await createDataFolder(dataFolder);
  const sessions = new Sessions(dataFolder, systemClock, (error) => {
    reporter.notice(`Sessions cannot be stored: ${plainCause(error)}.`);
  });
  const gate = new Gate(
    new Users(dataFolder),
    sessions,
    () => live.loaded.definition.access.anonymous === 'view',
  );
  const plant = new Plant({
    clock: systemClock,
    retained: await openRetained(dataFolder),
    folders: { project: folder.path, data: dataFolder },
    notice,
    logicFailure: (text) => reporter.logicFailure(text),
  });
  const ids = await NodeIds.open(dataFolder);
  const [workbench, changes] = [
    new WorkbenchThread(folder.path, options.environment),
    new Changes(live, committer),
  ];
  const server = await createServer(
    {
      live,
      store,
      plant,
      ids,
      gate,
      reporter,
      workbench,
      changes,
      certificates: new Certificates(dataFolder),
      environment: options.environment,
    },
    [options.host, ...(options.allowHost ?? [])],
  );
  const opcUa = new OpcUaServing({ plant, gate, ids, host: options.host, dataFolder, notice });
  const stop = async (): Promise<void> => {
    await server.close();
    await workbench.stop();
    await live.stop();
    await opcUa.stop();
    await plant.stop();
  };

  try {
    await server.listen({ host: options.host, port: options.port });
    plant.load(live.loaded.definition, live.loaded.model);
    live.on('model', ({ definition, model }, moves) => {
      plant.load(definition, model, moves);
      void opcUa.configure(definition);
      ids.move(moves).catch((error: unknown) => reporter.failure(error));
    });
    await live.watch(dataFolder);
    await opcUa.configure(live.loaded.definition);
  } catch (error) {
    const wasListening = server.server.listening;
    await stop();
    throw !wasListening && isSystemError(error) ? listenError(error, options) : error;
  }

  const urls = urlsOf(server.server.address() as AddressInfo);
  const secret = gate.issueLink();
  return {
    projectName: live.loaded.definition.name,
    urls,
    signInLink: secret && `${urls[0] ?? ''}${LINK_PATH}?token=${secret}`,
    stop,
  };
}

function listenError(error: unknown, { host, port }: HostOptions): InputError {
  if (errorCode(error) === 'EADDRINUSE') {
    return new PortInUse(
      `port ${port} on ${host} is in use; stop what uses it, or choose another with --port`,
    );
  }
  return new InputError(`cannot listen on ${host}:${port}: ${plainCause(error)}; check --host and --port`);
}

function urlsOf({ address, port }: AddressInfo): string[] {
  const ofMachine = Object.values(networkInterfaces()).flatMap(
    (entries) => entries?.filter(({ family }) => family === 'IPv4') ?? [],
  );
  const addresses =
    address === '0.0.0.0' || address === '::' ? ofMachine.map((entry) => entry.address) : [address];
  return addresses.map((each) => `http://${each.includes(':') ? `[${each}]` : each}:${port}`);
}
