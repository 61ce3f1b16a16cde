import { DocumentError } from '../../../shared/document/document-error.ts';
import { isSystemError, plainCause } from '../../base/files/system-errors.ts';
import { InputError } from '../../base/input-error.ts';
import { Refusal } from '../../base/refusal.ts';
import { NoSuchFile, PreconditionFailed } from '../../engineering/thread/messages.ts';
import { Outdated } from '../../engineering/workbench/plan.ts';
import { QueryTooLarge, StoreFault } from '../../records/store/store.ts';
import { Conflict, UnknownName } from '../access/names.ts';
import { Throttled } from '../access/throttle.ts';

export class HttpError extends Error {
  readonly statusCode: number;

  constructor(statusCode: number, message: string) {
    super(message);
    this.statusCode = statusCode;
  }
}

const REFUSAL_STATUS: Readonly<Record<Refusal['kind'], number>> = {
  'unknown-tag': 404,
  'not-allowed': 403,
  'bad-value': 400,
  'device-refused': 502,
  'device-lost': 503,
  unconfirmed: 504,
};

/** The answer for an error that the client should hear of. `undefined` for a fault of our own. */
export function toHttpError(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error;
  if (error instanceof Refusal) return new HttpError(REFUSAL_STATUS[error.kind], error.message);
  if (error instanceof Outdated || error instanceof PreconditionFailed)
    return new HttpError(412, error.message);
  if (error instanceof Throttled) return new HttpError(429, error.message);
  if (error instanceof Conflict) return new HttpError(409, error.message);
  if (error instanceof UnknownName || error instanceof NoSuchFile) return new HttpError(404, error.message);
  if (error instanceof StoreFault) return new HttpError(503, `the store cannot be read: ${error.message}`);
  if (error instanceof QueryTooLarge) return new HttpError(400, error.message);
  if (error instanceof InputError) return new HttpError(400, error.message);
  if (error instanceof DocumentError) {
    return new HttpError(
      400,
      `line ${error.position.line}, column ${error.position.column}: ${error.message}`,
    );
  }
  if (isSystemError(error)) return new HttpError(500, `the host cannot use its files: ${plainCause(error)}`);
  const status: unknown = error instanceof Error ? Reflect.get(error, 'statusCode') : undefined;
  return typeof status === 'number' && status < 500 ? new HttpError(status, plainCause(error)) : undefined;
}
