import { workerData } from 'node:worker_threads';
import { setErrorLogger, setWarningLogger } from 'node-opcua';
import { Certificates } from '../../base/certificates.ts';
import { serveThread, type Remote } from '../../base/threads.ts';
import { Credentials } from './credentials.ts';
import { LIBRARY_ERRORS, type CertificateKeeper } from './library-thread.ts';

export interface LibraryWorker<HostCalls extends object> {
  readonly host: Remote<HostCalls>;
  readonly credentials: Credentials;
}

/** The inner end of a `LibraryThread`. `events` are the host's functions that give no answer. */
export function serveLibrary<HostCalls extends object>(
  calls: object,
  events: readonly (keyof HostCalls)[] = [],
): LibraryWorker<HostCalls> {
  // What matters comes back as an error, and is told in plain words.
  setWarningLogger(() => undefined);
  setErrorLogger(() => undefined);
  const host = serveThread<HostCalls>(calls, { errors: LIBRARY_ERRORS, events });
  const keeper = host as unknown as CertificateKeeper;
  return { host, credentials: new Credentials(new Certificates(workerData as string), keeper) };
}
