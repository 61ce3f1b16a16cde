import type { z } from 'zod';
import { DocumentError } from '../../shared/document/document-error.ts';
import type { KeyFault } from '../../shared/model/key-path.ts';
import { hasErrors } from '../../shared/model/problem.ts';
import { MODEL_FILE } from '../../shared/model/project-files.ts';
import {
  type IncludedDefinition,
  includedSchema,
  type ModuleSettings,
  projectSchema,
} from '../../shared/model/project-schema.ts';
import { digestOf } from '../base/files/digest.ts';
import { type ProjectFolder, readLimited } from '../base/files/project-folder.ts';
import { loadExternals } from '../plant/link/externals.ts';
import type { Environment } from './environment.ts';
import { findIncludes } from './includes.ts';
import { loadModel, type ModelResult } from './load-model.ts';
import { ModelCache } from './model-cache.ts';
import type { FileResult, ModelFile } from './model-file.ts';
import type { FileVersion } from './yaml/file-version.ts';

export interface ReaderOptions {
  /** Whether the project's external functions are loaded in this thread. Otherwise they are only declared. */
  readonly runsCode?: boolean;
  /** Loads them in the thread that runs the plant, and resolves to what is wrong with them. */
  readonly loadCode?: (folder: ProjectFolder, modules: readonly ModuleSettings[]) => Promise<KeyFault[]>;
  /** Readers that share one get the same definition objects, and so the same model, from the same bytes. */
  readonly cache?: ModelCache;
}

/** Reads a project's model files. A file is parsed again only when it has changed. */
export class ModelReader {
  readonly #folder: ProjectFolder;
  readonly #environment: Environment;
  readonly #options: ReaderOptions;
  readonly #cache: ModelCache;
  readonly #files = new Map<
    string,
    {
      readonly stamp: string | undefined;
      readonly version: FileVersion;
      readonly result: FileResult<unknown>;
    }
  >();
  #last: { readonly inputs: readonly unknown[]; readonly result: ModelResult } | undefined;

  constructor(folder: ProjectFolder, environment: Environment, options: ReaderOptions = {}) {
    this.#cache = options.cache ?? new ModelCache();
    this.#options = options;
    this.#folder = folder;
    this.#environment = environment;
  }

  /** While no file changes, it gives the same model. */
  async read(): Promise<ModelResult> {
    const main = await this.#readOwn(MODEL_FILE, projectSchema);
    if ('problems' in main) return main;
    const includes = await findIncludes(this.#folder, main.definition.include);
    const own = await Promise.all(includes.own.map((file) => this.#readOwn(file, includedSchema)));
    const builtIn = await Promise.all(
      includes.builtIn.map((file) =>
        this.#readFile(file, file, 'built in', () => readLimited(file), includedSchema),
      ),
    );
    const problems = [
      ...includes.faults.map((fault) => main.source.place(fault)),
      ...[...own, ...builtIn].flatMap((result) => ('problems' in result ? result.problems : [])),
    ];
    if (hasErrors(problems)) return { problems };

    const { external } = main.definition;
    const stamps = await Promise.all(external.map(({ module }) => this.#folder.stamp(module)));
    const inputs = [main, ...own, ...builtIn, ...stamps];
    if (
      inputs.length !== this.#last?.inputs.length ||
      this.#last.inputs.some((input, index) => input !== inputs[index])
    ) {
      const { runsCode = false, loadCode } = this.#options;
      const { functions, faults: declared } = await loadExternals(this.#folder, external, runsCode);
      const faults = (await loadCode?.(this.#folder, external)) ?? declared;
      if (faults.length > 0)
        this.#last = { inputs, result: { problems: faults.map((fault) => main.source.place(fault)) } };
      else {
        const valid = own.filter(isValid);
        const modules = await Promise.all(
          external.map(async ({ module }) => [module, await this.#folder.read(module)] as const),
        );
        const files = new Map([
          [MODEL_FILE, main.bytes],
          ...valid.map(({ bytes }, index) => [includes.own[index] ?? '', bytes] as const),
          ...modules,
        ]);
        const digests = modules.map(([, bytes]) => digestOf(bytes));
        const earlier = this.#cache.lastSound;
        const result = loadModel(
          main,
          valid,
          builtIn.filter(isValid),
          { functions, digests },
          files,
          earlier,
        );
        this.#cache.lastSound = result.loaded?.model ?? earlier;
        this.#last = { inputs, result };
      }
    }
    const { result } = this.#last;
    return { ...result, isReadable: true, problems: [...problems, ...result.problems] };
  }

  async #readOwn<Definition extends IncludedDefinition>(
    file: string,
    schema: z.ZodType<Definition>,
  ): Promise<FileResult<Definition>> {
    const folder = this.#folder;
    return this.#readFile(
      file,
      folder.shown(file),
      await folder.stamp(file),
      () => folder.read(file),
      schema,
    );
  }

  async #readFile<Definition extends IncludedDefinition>(
    path: string,
    name: string,
    stamp: string | undefined,
    read: () => Promise<Uint8Array>,
    schema: z.ZodType<Definition>,
  ): Promise<FileResult<Definition>> {
    const known = this.#files.get(name);
    if (known && stamp !== undefined && known.stamp === stamp) {
      this.#cache.keep(path, known.version);
      return known.result as FileResult<Definition>;
    }
    try {
      const version = this.#cache.versionOf(path, await read());
      const result = this.#cache.define(path, name, version, schema, this.#environment);
      this.#files.set(name, { stamp, version, result });
      return result;
    } catch (error) {
      if (error instanceof DocumentError) return { problems: [error.toProblem(name)] };
      throw error;
    }
  }
}

function isValid(result: FileResult<IncludedDefinition>): result is ModelFile<IncludedDefinition> {
  return 'definition' in result;
}
