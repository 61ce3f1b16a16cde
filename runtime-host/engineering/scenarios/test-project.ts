import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import { hasErrors } from '../../../shared/model/problem.ts';
import { InputError } from '../../base/input-error.ts';
import { Project } from '../../project/project.ts';
import { ProjectFolder } from '../../base/files/project-folder.ts';
import { play } from './play.ts';
import type { ScenarioResult } from './reports.ts';
import { readScenarios } from './scenario-files.ts';

/** Plays the scenarios whose file or name holds `only`. It writes nothing, and throws `InputError` when it cannot start. */
export async function testProject(path: string, only = ''): Promise<ScenarioResult[]> {
  const project = new Project(await ProjectFolder.open(path), process.env, { runsCode: true });
  await project.refresh();
  const { files, problems } = await readScenarios(project);
  const all = [...project.problems, ...problems];
  const { loaded, shelf } = project;
  if (!loaded || hasErrors(all)) throw new InputError(all);

  const documentOf = (name: string): SvgDocument | undefined =>
    (shelf.get(name)?.screen ?? shelf.faceplates.find((each) => each.name === name))?.document;
  const outcomes: ScenarioResult[] = [];
  for (const { name: file, source, scenarios } of files) {
    for (const [index, scenario] of scenarios.entries()) {
      if (!`${file}: ${scenario.name}`.includes(only)) continue;
      const started = performance.now();
      const failed = await play(scenario, loaded, documentOf);
      const failure =
        failed && source.place({ at: ['scenarios', index, ...failed.at], message: failed.message });
      outcomes.push({ file, name: scenario.name, seconds: (performance.now() - started) / 1000, failure });
    }
  }
  // A run that tests nothing must not pass for one that found nothing wrong.
  if (outcomes.length === 0)
    throw new InputError(only ? `no scenario matches "${only}"` : 'there are no scenarios in tests/*.yaml');
  return outcomes;
}
