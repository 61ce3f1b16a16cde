import { DocumentError } from '../../shared/document/document-error.ts';
import { decodeText } from '../../shared/document/encoding.ts';
import { hasErrors, tidyProblems, type Problem } from '../../shared/model/problem.ts';
import { projectSchema, type ProjectDefinition } from '../../shared/model/project-schema.ts';
import { digestOf } from '../files/digest.ts';
import { buildModel } from '../model/build-model.ts';
import type { Model } from '../model/model.ts';
import { substituteEnvironment, type Environment } from './environment.ts';
import { validate } from './schema-faults.ts';
import { YamlSource, type KeyFault } from './yaml-source.ts';

export interface LoadedModel {
  readonly definition: ProjectDefinition;
  readonly model: Model;
  readonly source: YamlSource;
  readonly revision: string;
}

export interface ModelResult {
  /** Absent when there are errors. */
  readonly loaded?: LoadedModel;
  readonly problems: readonly Problem[];
}

/** Reads `project.yaml`. `file` is how problems name it. */
export function loadModel(file: string, bytes: Uint8Array, environment: Environment): ModelResult {
  let source: YamlSource;
  try {
    // YAML 1.2 counts a lone carriage return as a line break, and the parser does not.
    source = new YamlSource(file, decodeText(bytes).text.replace(/\r(?!\n)/g, '\n'));
  } catch (error) {
    if (error instanceof DocumentError) return { problems: [error.toProblem(file)] };
    throw error;
  }
  const place = (faults: readonly KeyFault[]): Problem[] =>
    tidyProblems(faults.map((fault) => source.place(fault)));

  const read = source.read();
  if ('problem' in read) return { problems: [read.problem] };

  const unset: KeyFault[] = [];
  const data = substituteEnvironment(read.data ?? {}, environment, unset);
  if (unset.length > 0) return { problems: place(unset) };

  const validated = validate(projectSchema, data);
  if ('faults' in validated) return { problems: place(validated.faults) };

  const { model, faults } = buildModel(validated.output);
  const problems = place(faults);
  return hasErrors(problems)
    ? { problems }
    : { loaded: { definition: validated.output, model, source, revision: digestOf(bytes) }, problems };
}
