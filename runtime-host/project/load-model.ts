import type { ExtraFunctions } from '../../shared/grammar/functions.ts';
import { hasErrors, type Problem, tidyProblems } from '../../shared/model/problem.ts';
import type { IncludedDefinition, ProjectDefinition } from '../../shared/model/project-schema.ts';
import { digestOf } from '../base/files/digest.ts';
import { buildModel } from '../plant/build/build-model.ts';
import type { Model } from '../plant/model/model.ts';
import type { CheckedModel } from '../plant/scan/prepare-model.ts';
import { MergedFiles } from './merge-files.ts';
import type { ModelFile } from './model-file.ts';

export interface LoadedModel extends CheckedModel {
  readonly definition: ProjectDefinition;
  /** It serves as a catalogue, and never runs. */
  readonly model: Model;
  readonly source: MergedFiles;
  readonly revision: string;
  /** The project's own files that it was made from, by their paths in the project. */
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export interface ModelResult {
  /** Absent when there are errors. */
  readonly loaded?: LoadedModel;
  readonly problems: readonly Problem[];
  /** Whether each file is valid in itself. */
  readonly isReadable?: boolean;
}

/** The last model that was built on each main file. An edit that a dry run has checked so is not built a second time. */
const builds = new WeakMap<
  ProjectDefinition,
  ReturnType<typeof buildModel> & { readonly revision: string }
>();

/** Makes the model of `project.yaml` and the files that it includes. It shares what it can with an `earlier` sound one. */
export function loadModel(
  main: ModelFile<ProjectDefinition>,
  included: readonly ModelFile<IncludedDefinition>[] = [],
  builtIn: readonly ModelFile<IncludedDefinition>[] = [],
  { functions: externals, digests }: { functions: ExtraFunctions; digests: readonly string[] } = {
    functions: new Map(),
    digests: [],
  },
  files: LoadedModel['files'] = new Map(),
  earlier?: Model,
): ModelResult {
  const source = new MergedFiles([main, ...included], builtIn);
  if (source.problems.length > 0) return { problems: tidyProblems(source.problems) };

  const definition = { ...main.definition, ...source.sections };
  const revision = digestOf(
    [...[main, ...included, ...builtIn].map(({ digest }) => digest), ...digests].join(),
  );
  const known = builds.get(main.definition);
  const build =
    known?.revision === revision
      ? known
      : { revision, ...buildModel(definition, externals, new Set(), earlier) };
  builds.set(main.definition, build);
  const { model, faults } = build;
  // Nobody can mend a built-in library, so a warning about one would only be noise.
  const isWorthShowing = ({ severity, file }: Problem): boolean =>
    severity === 'error' || !builtIn.some((library) => library.source.file === file);
  const problems = tidyProblems(faults.map((fault) => source.place(fault)).filter(isWorthShowing));
  return hasErrors(problems)
    ? { problems }
    : {
        loaded: {
          definition,
          externals,
          model,
          root: model.tags.root.template,
          typeNames: model.typeNames,
          source,
          revision,
          files,
        },
        problems,
      };
}
