import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { isDeepStrictEqual } from 'node:util';
import { LINK_PATH } from '../../shared/api/sessions.ts';
import type { Moves } from '../../shared/model/moves.ts';
import { Certificates } from '../base/certificates.ts';
import { systemClock } from '../base/clock.ts';
import { hasBeenSetAside } from '../base/files/damaged-files.ts';
import { createDataFolder, dataFolderOf } from '../base/files/data-folder.ts';
import { lockDataFolder } from '../base/files/folder-lock.ts';
import { ProjectFolder } from '../base/files/project-folder.ts';
import { isSystemError } from '../base/files/system-errors.ts';
import { limitHeapGrowth } from '../base/heap.ts';
import { followRenewals, keepPair } from '../base/https.ts';
import type { Reporter } from '../base/reporter.ts';
import { runInSlices } from '../base/slices.ts';
import { StallWatch } from '../base/stall-watch.ts';
import { ProjectThread } from '../engineering/thread/project-thread.ts';
import { Plant } from '../plant/plant.ts';
import type { CheckedModel, ProjectSettings } from '../plant/scan/prepare-model.ts';
import { openRetained } from '../plant/scan/retained.ts';
import type { Environment } from '../project/environment.ts';
import { LastGoodModel } from '../project/last-good.ts';
import { planArchive } from '../records/archive/archive-plan.ts';
import { openArchive, sharedSettingsOf } from '../records/archive/open-archive.ts';
import { DamageLog } from '../records/journal/damage-log.ts';
import { openJournal, type OpenJournal } from '../records/journal/open-journal.ts';
import { RefusalLog } from '../records/journal/refusal-log.ts';
import { recordStart, recordStop } from '../records/journal/runs.ts';
import { ReportWriter } from '../records/reports/report-writer.ts';
import { JOURNAL_AFRESH } from '../records/store/file-repair.ts';
import { fileOfPart } from '../records/store/store-files.ts';
import { openGate } from './access/open-gate.ts';
import { createServer } from './http/create-server.ts';
import type { RouteRule } from './http/guard.ts';
import { keyPairOf, listenError, urlsOf } from './http/listening.ts';
import { OpcUaServing } from './opcua/serving.ts';
import { NodeIds } from './queries/node-ids.ts';

export interface HostOptions {
  readonly folder: string;
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly data?: string;
  readonly allowHost?: readonly string[];
  readonly environment: Environment;
  readonly reporter: Reporter;
  /** Runs once the store is open, before the plant does. */
  prepare?(opened: OpenJournal, model: CheckedModel): Promise<void>;
}

export interface RunningHost {
  readonly projectName: string;
  readonly urls: readonly string[];
  /** Present while the project has no users. */
  readonly signInLink: string | undefined;
  /** Every route, with who may use it. */
  readonly routes: readonly RouteRule[];
  stop(): Promise<void>;
}

/** Runs a project. Throws `InputError` when it cannot. */
export async function startHost(options: HostOptions): Promise<RunningHost> {
  limitHeapGrowth();
  const { reporter } = options;
  const dataFolder = dataFolderOf(options.folder, options.data);

  // A project that has run before comes back up even if its model file is gone.
  const hasRun = (await new LastGoodModel(dataFolder).open()) !== undefined;
  const folder =
    existsSync(options.folder) && hasRun
      ? ProjectFolder.openAsItIs(options.folder)
      : await ProjectFolder.open(options.folder);

  const notice = (text: string): void => reporter.notice(text);
  const damage = new DamageLog(notice);
  const project = new ProjectThread(
    folder,
    { dataFolder, environment: options.environment },
    reporter,
    damage,
  );
  await createDataFolder(dataFolder);
  const unlock = lockDataFolder(dataFolder);
  let opened: OpenJournal | undefined;
  const close = async (): Promise<void> => {
    await project.stop();
    await opened?.close();
    unlock();
  };
  try {
    await project.open();
    const shared = sharedSettingsOf(project.model.definition.store);
    const journalFile = fileOfPart(dataFolder, 'journal');
    if (hasRun && !existsSync(journalFile) && !hasBeenSetAside(journalFile))
      damage.report({ path: journalFile, consequence: `The file is gone. ${JOURNAL_AFRESH}` });
    opened = await openJournal(dataFolder, notice, { shared, onDamage: damage.report });
    damage.keepIn(opened.journal, opened.states.unfinished);
    await options.prepare?.(opened, project.model);
    const host = await serve(options, { project, damage, dataFolder }, opened);
    return { ...host, stop: () => host.stop().then(close) };
  } catch (error) {
    await close();
    throw error;
  }
}

interface Parts {
  readonly project: ProjectThread;
  readonly damage: DamageLog;
  readonly dataFolder: string;
}

async function serve(
  options: HostOptions,
  { project, damage, dataFolder }: Parts,
  opened: OpenJournal,
): Promise<RunningHost> {
  const { reporter } = options;
  const { folder } = project;
  const { definition } = project.model;
  const { database, journal } = opened;
  const notice = (text: string): void => reporter.notice(text);
  const httpsFiles = definition.serve?.https;
  const keyPair = await keyPairOf(project, dataFolder, damage, reporter);
  const certificates = new Certificates(dataFolder);
  await certificates.setAsideIfDamaged(damage.report);
  const gate = openGate(dataFolder, project, journal, damage, notice);
  const refusals = new RefusalLog(journal, systemClock);
  const retained = await openRetained(dataFolder, damage.report);
  const stalls = new StallWatch();
  const { alarms, unfinished } = opened.states;
  const plant = new Plant({
    clock: stalls.clock,
    stalls,
    isSliced: true,
    retained,
    journal: { recorder: journal, stored: alarms, unfinished },
    folders: { project: folder.path, data: dataFolder },
    notice,
    logicFailure: (text) => reporter.logicFailure(text),
  });
  const ids = await NodeIds.open(dataFolder, damage.report);
  const archive = openArchive(
    opened,
    plant,
    sharedSettingsOf(definition.store) !== undefined,
    damage,
    notice,
  );
  let reports: ReportWriter | undefined;

  const server = await createServer(
    {
      project,
      plant,
      stalls,
      ids,
      gate,
      database,
      journal,
      damage,
      archive,
      refusals,
      reporter,

      certificates,
      environment: options.environment,
    },
    [options.host, ...(options.allowHost ?? [])],
    keyPair,
  );
  const opcUa = new OpcUaServing({
    plant,
    stalls,
    gate,
    ids,
    refusals,
    history: archive.history,
    host: options.host,
    dataFolder,
    notice,
  });
  const stopRenewing =
    httpsFiles &&
    followRenewals(server.server, folder.path, httpsFiles, notice, (pair) => {
      void keepPair(dataFolder, httpsFiles, pair);
      damage.set('https', undefined);
    });
  const stop = async (): Promise<void> => {
    stalls.stop();
    stopRenewing?.();
    await server.close();
    await project.stop();
    await opcUa.stop();
    await reports?.stop();
    await plant.stop();
    await archive.stop();
    await Promise.all([retained.close(), ids.close()]);
    refusals.sumUp();
  };

  /** Does the long part of an edit in slices. The function that it resolves to puts the edit in place. */
  const prepare = async (model: CheckedModel, moves: Moves): Promise<() => void> => {
    const { timeZone } = model.definition;
    const edit = await runInSlices(plant.prepare(model, moves));
    const plan = await runInSlices(planArchive(edit.model, timeZone));
    return () => {
      archive.archivist.expect(timeZone, moves, plan);
      plant.commit(edit);
      archive.tidy();
      reports ??= new ReportWriter(archive.history, plant, dataFolder, systemClock, notice);
      reports.look();
    };
  };
  const runEdited = async (model: CheckedModel, moves: Moves): Promise<void> => {
    (await prepare(model, moves))();
    void opcUa.configure(model.definition);
    if (!isDeepStrictEqual(restartSettingsOf(model.definition), restartSettingsOf(definition)))
      notice('The change to HTTPS or to the store takes effect when the host next starts.');
    ids.move(moves).catch((error: unknown) => reporter.failure(error));
  };
  try {
    const start = await prepare(project.model, new Map());
    await server.listen({ host: options.host, port: options.port });
    recordStart(journal, unfinished, notice);
    start();
    stalls.start();
    await project.watch({ run: runEdited, record: (deed) => journal.record(deed) });
    await opcUa.configure(project.model.definition);
  } catch (error) {
    const wasListening = server.server.listening;
    await stop();
    throw !wasListening && isSystemError(error) ? listenError(error, options) : error;
  }

  const urls = urlsOf(server.server.address() as AddressInfo, keyPair ? 'https' : 'http');
  const secret = gate.issueLink();
  return {
    projectName: project.model.definition.name,
    urls,
    signInLink: secret && `${urls[0] ?? ''}${LINK_PATH}?token=${secret}`,
    routes: server.routeRules,
    async stop() {
      await stop();
      await recordStop(journal);
    },
  };
}

function restartSettingsOf({ serve, store }: ProjectSettings): unknown {
  return [serve?.https, sharedSettingsOf(store)];
}
