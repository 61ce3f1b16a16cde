import { parentPort, workerData } from 'node:worker_threads';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { InputError } from '../../base/input-error.ts';
import { ProjectFolder } from '../../base/files/project-folder.ts';
import { Workbench } from './workbench.ts';
import type { Method, Reply, Setup } from './workbench-thread.ts';

const { folder, environment } = workerData as Setup;
let workbench: Workbench | undefined;

async function answer(method: Method, args: unknown[]): Promise<Reply> {
  try {
    workbench ??= new Workbench(await ProjectFolder.open(folder), environment);
    return {
      result: await (Reflect.apply(workbench[method].bind(workbench), undefined, args) as Promise<unknown>),
    };
  } catch (cause) {
    const error = cause instanceof DocumentError ? new InputError(cause.message) : (cause as Error);
    const { name, message, stack } = error;
    return { failure: { name, message, stack, problems: error instanceof InputError ? error.problems : [] } };
  }
}

parentPort?.on('message', ({ method, args }: { method: Method; args: unknown[] }) => {
  void answer(method, args).then((reply) => parentPort?.postMessage(reply));
});
