import { glob } from 'tinyglobby';
import { DocumentError } from '../../../shared/document/document-error.ts';
import { GrammarError } from '../../../shared/grammar/grammar-error.ts';
import { explainUnknownPath, faultInReading } from '../../../shared/model/catalogue.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import type { Problem } from '../../../shared/model/problem.ts';
import type { LoadedModel } from '../../project/load-model.ts';
import { readModelFile } from '../../project/model-file.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';
import type { Project } from '../../project/project.ts';
import type { YamlSource } from '../../project/yaml/yaml-source.ts';
import { splitAttribute } from './play.ts';
import { scenarioFileSchema, type Scenario, type Step } from './scenario-schema.ts';

export interface ScenarioFile {
  /** Its path in the project. */
  readonly name: string;
  readonly source: YamlSource;
  readonly scenarios: readonly Scenario[];
}

export async function scenarioFileNames({ path }: ProjectFolder): Promise<string[]> {
  return (await glob('tests/**/*.{yaml,yml}', { cwd: path, ignore: ['**/[~#]*'] })).sort();
}

/** Reads `tests/`, and checks the tags, connections and screens that it names. */
export async function readScenarios(
  project: Project,
): Promise<{ files: ScenarioFile[]; problems: Problem[] }> {
  const { folder, loaded, shelf } = project;
  const screens = [...shelf.names, ...shelf.faceplates.map(({ name }) => name)];
  const files = new Array<ScenarioFile>();
  const problems = new Array<Problem>();
  for (const name of await scenarioFileNames(folder)) {
    const file = await folder.read(name).then(
      (bytes) => readModelFile(folder.shown(name), bytes, scenarioFileSchema, process.env),
      (error: unknown) => {
        if (error instanceof DocumentError) return { problems: [error.toProblem(folder.shown(name))] };
        throw error;
      },
    );
    if ('problems' in file) {
      problems.push(...file.problems);
      continue;
    }
    const {
      source,
      definition: { scenarios },
    } = file;
    files.push({ name, source, scenarios });
    for (const [index, { steps }] of scenarios.entries()) {
      if (!steps.some(({ kind }) => kind.startsWith('expect')))
        problems.push(
          source.place({
            at: ['scenarios', index],
            message: 'the scenario expects nothing, so it could not fail',
          }),
        );
      for (const [number, step] of steps.entries())
        for (const [key, message] of loaded ? faultsIn(step, loaded, screens) : [])
          if (message)
            problems.push(
              source.place({ at: ['scenarios', index, 'steps', number, step.kind, key], message }),
            );
    }
  }
  return { files, problems };
}

function faultsIn(
  { kind, given }: Step,
  { model, definition }: LoadedModel,
  screens: readonly string[],
): (readonly [key: string, message: string | undefined])[] {
  const unknown = (noun: string, name: string, known: readonly string[]): string | undefined =>
    known.includes(name) ? undefined : `there is no ${noun} "${name}"${suggestName(name, known)}`;
  const ofDevice = (path: string): string | undefined =>
    faultInReading(model, path, 'value') ??
    (model.find(path)?.source?.kind === 'device'
      ? undefined
      : `${path} has no "io", so no device is ever written`);
  switch (kind) {
    case 'set':
    case 'raw':
    case 'quality':
    case 'write':
      return Object.keys(given).map((path) => [path, faultInReading(model, path, 'value')]);
    case 'expect':
      return Object.keys(given).map((written) => {
        try {
          const { path, attribute } = splitAttribute(written);
          return [written, faultInReading(model, path, attribute)];
        } catch (error) {
          if (error instanceof GrammarError) return [written, error.message];
          throw error;
        }
      });
    case 'expect-write':
      return Object.keys(given).map((path) => [path, ofDevice(path)]);
    case 'expect-no-write':
      return given === true ? [] : given.map((path, index) => [String(index), ofDevice(path)]);
    case 'connect':
    case 'disconnect':
      return [['', unknown('connection', given, Object.keys(definition.connections))]];
    case 'expect-screen':
      return [['', unknown('screen', given, screens)]];
    case 'open':
      return [
        ['screen', unknown('screen', given.screen, screens)],
        ...Object.values(given.slots).map(
          (path) => ['slots', model.describe(path) ? undefined : explainUnknownPath(model, path)] as const,
        ),
      ];
    default:
      return [];
  }
}
