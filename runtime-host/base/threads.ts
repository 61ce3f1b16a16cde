import { type MessagePort, parentPort, Worker } from 'node:worker_threads';
import { type BirpcReturn, createBirpc } from 'birpc';
import { workerFile, type WorkerName } from './files/installation.ts';
import { THREAD_LIMITS } from './heap.ts';

/** The functions of another thread. Each gives a promise, and its arguments and result are copies. */
export type Remote<Calls extends object> = BirpcReturn<Calls, object>;

/** The classes of error that keep their class and their fields on the way between two threads, by name. */
export type ErrorClasses = Readonly<Record<string, abstract new (...args: never[]) => Error>>;

interface ChannelOptions<Theirs> {
  /** Both ends must give the same. A class comes before those that it extends. */
  readonly errors?: ErrorClasses;
  /** The other end's functions that give no answer. They keep their order among themselves, but may overtake a call. */
  readonly events?: readonly (keyof Theirs)[];
}

export interface ThreadOptions<Theirs> extends ChannelOptions<Theirs> {
  /** What the thread finds in `workerData`. */
  readonly setup: unknown;
  /** The functions that the thread may call. */
  readonly calls?: object;
  /** Whether what the thread prints is thrown away. */
  readonly isQuiet?: boolean;
  /** Called once the thread has ended, for any reason. The calls that still wait reject with what it returns. */
  readonly onEnd: (crash: Error | undefined) => Error;
}

export interface Thread<Theirs extends object> {
  readonly worker: Worker;
  readonly remote: Remote<Theirs>;
}

/** Starts one of the host's worker threads. */
export function startThread<Theirs extends object>(
  name: WorkerName,
  options: ThreadOptions<Theirs>,
): Thread<Theirs> {
  const { setup, calls = {}, isQuiet = false, onEnd } = options;
  const worker = new Worker(workerFile(name), {
    workerData: setup,
    stdout: isQuiet,
    resourceLimits: THREAD_LIMITS,
  });
  if (isQuiet) worker.stdout.resume();
  const remote = openChannel(worker, calls, options);
  let crash: Error | undefined;
  worker.on('error', (error) => (crash = error));
  worker.on('exit', () => remote.$close(onEnd(crash)));
  return { worker, remote };
}

/** For a worker thread: offers its functions to the thread that started it, and returns that thread's. */
export function serveThread<Theirs extends object>(
  calls: object,
  options: ChannelOptions<Theirs> = {},
): Remote<Theirs> {
  if (!parentPort) throw new Error('This file is the start of a worker thread; run it with startThread.');
  return openChannel(parentPort, calls, options);
}

const movable = new WeakSet<object>();

/** Lets a function's result move to the other thread with no copy, which would hold that up. It is then gone from this one. */
export function handedOver(bytes: Uint8Array): Uint8Array {
  // A small buffer shares its memory with others.
  if (bytes.byteLength === bytes.buffer.byteLength) movable.add(bytes);
  return bytes;
}

function movableIn({ r: result }: Message<unknown>): ArrayBuffer[] {
  return result instanceof Uint8Array && movable.has(result) ? [result.buffer as ArrayBuffer] : [];
}

/** The parts of a birpc message that hold what a function has returned or thrown. */
interface Message<Thrown> {
  readonly r?: unknown;
  readonly e?: Thrown;
}

interface PackedError {
  readonly className: string | undefined;
  readonly fields: object;
}

function openChannel<Theirs extends object>(
  port: Worker | MessagePort,
  calls: object,
  { errors = {}, events = [] }: ChannelOptions<Theirs>,
): Remote<Theirs> {
  return createBirpc<Theirs, object>(calls, {
    post: (message: Message<unknown>) => port.postMessage(message, movableIn(message)),
    on: (receive) => port.on('message', receive),
    serialize: (message: Message<unknown>) =>
      message.e === undefined ? message : { ...message, e: packError(message.e, errors) },
    deserialize: (message: Message<PackedError>) =>
      message.e === undefined ? message : { ...message, e: unpackError(message.e, errors) },
    eventNames: [...events],
    bind: 'functions',
    // A call that was given up on might still be carried out, and then be carried out twice.
    timeout: -1,
  });
}

function packError(thrown: unknown, errors: ErrorClasses): PackedError {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const className = Object.entries(errors).find(([, known]) => error instanceof known)?.[0];
  // Only our own errors are known to hold nothing but data. Of a system error, the plain fields say all.
  const own = Object.entries(error).filter(
    ([, value]) => className !== undefined || typeof value === 'string' || typeof value === 'number',
  );
  return { className, fields: { ...Object.fromEntries(own), message: error.message, stack: error.stack } };
}

function unpackError({ className = '', fields }: PackedError, errors: ErrorClasses): Error {
  return Object.assign(Reflect.construct(Error, [], errors[className] ?? Error) as Error, fields);
}
