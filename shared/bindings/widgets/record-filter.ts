import type { Binder } from '../bound-expression.ts';
import * as field from '../fields.ts';
import type { Look } from './descriptor.ts';

export const RECORD_FILTER_FIELDS = { under: field.object, severity: field.severities };

/** Which alarms or records a list shows. */
export interface RecordFilter {
  /** `undefined` where its path leads nowhere. */
  readonly under: string | undefined;
  readonly severities: string;
}

/** A list without `under` is about the object of its scope. */
export function bindRecordFilter(
  { under, severity = '' }: field.FieldValues<typeof RECORD_FILTER_FIELDS>,
  binder: Binder,
): Look<RecordFilter> {
  const objectOf = binder.watch(under ? binder.resolve(under) : binder.scope.path);
  return (_moment, status) => {
    const description = objectOf()?.description;
    status.bad ||= !description;
    return { under: description?.link ?? description?.path, severities: severity };
  };
}
