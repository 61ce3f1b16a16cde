import type { z } from 'zod';
import { DocumentError } from '../../shared/document/document-error.ts';
import { decodeText } from '../../shared/document/encoding.ts';
import type { KeyFault } from '../../shared/model/key-path.ts';
import { tidyProblems, type Problem } from '../../shared/model/problem.ts';
import { digestOf } from '../base/files/digest.ts';
import { substituteEnvironment, type Environment } from './environment.ts';
import { validate } from './schema-faults.ts';
import { YamlSource } from './yaml/yaml-source.ts';

/** One YAML file of a model, valid in itself. */
export interface ModelFile<Definition> {
  readonly definition: Definition;
  readonly source: YamlSource;
  readonly bytes: Uint8Array;
  readonly digest: string;
}

export type FileResult<Definition> = ModelFile<Definition> | { readonly problems: readonly Problem[] };

/** `name` is how problems name the file. */
export function readModelFile<Definition>(
  name: string,
  bytes: Uint8Array,
  schema: z.ZodType<Definition>,
  environment: Environment,
): FileResult<Definition> {
  let source: YamlSource;
  try {
    source = new YamlSource(name, decodeText(bytes).text);
  } catch (error) {
    if (error instanceof DocumentError) return { problems: [error.toProblem(name)] };
    throw error;
  }
  const fail = (faults: readonly KeyFault[]): FileResult<Definition> => ({
    problems: tidyProblems(faults.map((fault) => source.place(fault))),
  });

  const read = source.read();
  if ('problem' in read) return { problems: [read.problem] };

  const unset: KeyFault[] = [];
  const data = substituteEnvironment(read.data ?? {}, environment, unset);
  if (unset.length > 0) return fail(unset);

  const validated = validate(schema, data);
  if ('faults' in validated) return fail(validated.faults);
  return { definition: validated.output, source, bytes, digest: digestOf(bytes) };
}
