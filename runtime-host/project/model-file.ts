import type { z } from 'zod';
import { DocumentError } from '../../shared/document/document-error.ts';
import type { KeyFault } from '../../shared/model/key-path.ts';
import { tidyProblems, type Problem } from '../../shared/model/problem.ts';
import { substituteEnvironment, type Environment } from './environment.ts';
import { validate } from './schema-faults.ts';
import { FileVersion } from './yaml/file-version.ts';
import { YamlSource } from './yaml/yaml-source.ts';

/** One YAML file of a model, valid in itself. */
export interface ModelFile<Definition> {
  readonly definition: Definition;
  readonly source: YamlSource;
  readonly bytes: Uint8Array;
  readonly digest: string;
}

export type FileResult<Definition> = ModelFile<Definition> | { readonly problems: readonly Problem[] };

/** What the data of a file comes to. */
export type Validation<Definition> =
  { readonly output: Definition } | { readonly faults: readonly KeyFault[] };

/** Reads a file whole, with no cache. `name` is how problems name the file. */
export function readModelFile<Definition>(
  name: string,
  bytes: Uint8Array,
  schema: z.ZodType<Definition>,
  environment: Environment,
): FileResult<Definition> {
  try {
    const version = new FileVersion(bytes);
    return resultOf(name, version, () => validateData(version.content.find([]), schema, environment));
  } catch (error) {
    if (error instanceof DocumentError) return { problems: [error.toProblem(name)] };
    throw error;
  }
}

/** Fills in the environment's variables, and validates the outcome. */
export function validateData<Definition>(
  written: unknown,
  schema: z.ZodType<Definition>,
  environment: Environment,
): Validation<Definition> {
  const unset: KeyFault[] = [];
  const data = substituteEnvironment(written, environment, unset);
  return unset.length > 0 ? { faults: unset } : validate(schema, data);
}

/** `check` is called only if the file is YAML. */
export function resultOf<Definition>(
  name: string,
  version: FileVersion,
  check: () => Validation<Definition>,
): FileResult<Definition> {
  const source = new YamlSource(name, version.content);
  const { problem } = source;
  if (problem) return { problems: [problem] };
  const validation = check();
  return 'faults' in validation
    ? { problems: tidyProblems(validation.faults.map((fault) => source.place(fault))) }
    : { definition: validation.output, source, bytes: version.bytes, digest: version.digest };
}
