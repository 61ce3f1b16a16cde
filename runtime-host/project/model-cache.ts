import type { z } from 'zod';
import type { IncludedDefinition } from '../../shared/model/project-schema.ts';
import type { Model } from '../plant/model/model.ts';
import type { Environment } from './environment.ts';
import { resultOf, validateData, type FileResult, type Validation } from './model-file.ts';
import { RunValidator } from './run-validator.ts';
import { shareUnchanged } from './share-unchanged.ts';
import { dataOf } from './yaml/block-map.ts';
import { FileVersion } from './yaml/file-version.ts';
import { RUN_LENGTH } from './yaml/split-yaml.ts';
import { YamlFile } from './yaml/yaml-file.ts';

/** The version that runs, and the one that a dry run has tried. */
const VERSIONS_KEPT = 2;

/** What versions have come to under one set of environment variables. */
interface Outcomes {
  readonly validator: RunValidator;
  readonly validations: WeakMap<FileVersion, Validation<unknown>>;
}

/**
 * The latest versions of a project's model files, by their paths in the project. Equal bytes give the same definition
 * object, and a new version has the objects of the kept ones wherever it says the same. Nobody may change them.
 */
export class ModelCache {
  /** The last model that was built from these files with no error. The next one shares its templates. */
  lastSound: Model | undefined;
  readonly #runLength: number;
  /** The most recently used version comes first. */
  readonly #versions = new Map<string, readonly FileVersion[]>();
  readonly #outcomes = new Map<string, Outcomes>();

  constructor(runLength = RUN_LENGTH) {
    this.#runLength = runLength;
  }

  /** Throws `DocumentError` when the bytes are not text. */
  versionOf(path: string, bytes: Uint8Array): FileVersion {
    const kept = this.#versions.get(path) ?? [];
    const earlier = kept.find(({ content }) => content.blocks)?.content.blocks;
    const version =
      kept.find((each) => Buffer.compare(each.bytes, bytes) === 0) ??
      new FileVersion(bytes, { runLength: this.#runLength, earlier });
    // The version that this one pushes out may be the one that runs, so it stays until this one has been defined.
    this.#keep(path, version, kept.includes(version) ? kept.length : VERSIONS_KEPT + 1);
    return version;
  }

  /** Notes that a version is still in use, so that it is not the next to go. */
  keep(path: string, version: FileVersion): void {
    this.#keep(path, version, VERSIONS_KEPT);
  }

  #keep(path: string, version: FileVersion, count: number): void {
    const all = [version, ...(this.#versions.get(path) ?? []).filter((other) => other !== version)];
    // The last valid version outlasts any number of broken ones, so that the mended file can share its objects.
    const valid = all.find((each) =>
      [...this.#outcomes.values()].some((outcomes) => definitionIn(outcomes, each)),
    );
    this.#versions.set(
      path,
      all.filter((each, index) => index < count || each === valid),
    );
  }

  /** A file as it is written, for editing. Throws `InputError` when it is not YAML. */
  open(path: string, bytes: Uint8Array): YamlFile {
    return new YamlFile(path, bytes, () => this.versionOf(path, bytes));
  }

  /** A version's definition. `name` is how problems name the file. A path must always come with the same schema. */
  define<Definition extends IncludedDefinition>(
    path: string,
    name: string,
    version: FileVersion,
    schema: z.ZodType<Definition>,
    environment: Environment,
  ): FileResult<Definition> {
    const outcomes = this.#outcomesUnder(environment);
    const result = resultOf(name, version, () => {
      const known = outcomes.validations.get(version) as Validation<Definition> | undefined;
      if (known) return known;
      const kept = this.#versions.get(path) ?? [];
      const earlier = kept.flatMap((each) => definitionIn(outcomes, each) ?? []).reverse();
      const validation =
        validateRuns(version, schema, environment, earlier, outcomes.validator) ??
        validateWhole(version, schema, environment, earlier);
      outcomes.validations.set(version, validation);
      return validation;
    });
    this.keep(path, version);
    return result;
  }

  #outcomesUnder(environment: Environment): Outcomes {
    const key = JSON.stringify(environment);
    const outcomes = this.#outcomes.get(key) ?? {
      validator: new RunValidator(environment),
      validations: new WeakMap(),
    };
    this.#outcomes.set(key, outcomes);
    return outcomes;
  }
}

function definitionIn({ validations }: Outcomes, version: FileVersion): unknown {
  const validation = validations.get(version);
  return validation && 'output' in validation ? validation.output : undefined;
}

function validateRuns<Definition>(
  { content: { blocks } }: FileVersion,
  schema: z.ZodType<Definition>,
  environment: Environment,
  earlier: readonly unknown[],
  validator: RunValidator,
): Validation<Definition> | undefined {
  if (!blocks) return undefined;
  const output = validator.validate(blocks, schema, earlier);
  if (output) return { output };
  const rest = validateData(validator.unproven(blocks), schema, environment);
  return 'faults' in rest ? rest : undefined;
}

function validateWhole<Definition>(
  { content }: FileVersion,
  schema: z.ZodType<Definition>,
  environment: Environment,
  earlier: readonly unknown[],
): Validation<Definition> {
  const validation = validateData(dataOf(content.find([])), schema, environment);
  return 'faults' in validation
    ? validation
    : { output: earlier.reduce<Definition>(shareUnchanged, validation.output) };
}
