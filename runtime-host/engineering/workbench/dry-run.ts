import { formatProblem, type Problem } from '../../../shared/model/problem.ts';
import type { Verdict } from '../../../shared/protocol/workbench.ts';
import { digestOf } from '../../base/files/digest.ts';
import type { Environment } from '../../project/environment.ts';
import { Project } from '../../project/project.ts';
import { ProjectFolder } from '../../base/files/project-folder.ts';
import { readScenarios } from '../scenarios/scenario-files.ts';
import type { Plan } from './plan.ts';

/** A project's folder as a plan would leave it. Files are named by their paths in the project. */
class PlannedFolder extends ProjectFolder {
  planned = new Map<string, Uint8Array>();

  static over({ path }: ProjectFolder): PlannedFolder {
    return new PlannedFolder(path);
  }

  override shown(file: string): string {
    return file;
  }

  override async stamp(file: string): Promise<string | undefined> {
    const bytes = this.planned.get(file);
    return bytes ? digestOf(bytes) : super.stamp(file);
  }

  override async read(file: string): Promise<Uint8Array> {
    return this.planned.get(file) ?? super.read(file);
  }
}

/** Reads a project twice: as it is, and as a plan would leave it. It writes nothing. */
export class DryRun {
  readonly present: Project;
  readonly planned: Project;
  readonly #folder: PlannedFolder;

  /** `live` is the project that a host runs. What it has read is not read again. */
  constructor(folder: ProjectFolder, environment: Environment, live?: Project) {
    this.#folder = PlannedFolder.over(folder);
    this.present = new Project(PlannedFolder.over(folder), environment, { peer: live });
    this.planned = new Project(this.#folder, environment, { peer: this.present });
  }

  /** `present` must have been refreshed. */
  async judge({ files }: Plan): Promise<Verdict> {
    const { present, planned } = this;
    this.#folder.planned = new Map(files.map(({ file, after }) => [file, after]));
    await planned.refresh();
    const problems = planned.modelProblems;
    if (planned.modelIsBroken) return { problems, effects: [] };
    const wordsOf = ({ file, message }: Problem): string => `${file} ${message}`;
    const known = new Set([...present.problems, ...(await readScenarios(present)).problems].map(wordsOf));
    const ofModel = new Set(problems.map(formatProblem));
    const all = [...planned.problems, ...(await readScenarios(planned)).problems];
    return {
      problems,
      effects: all.filter((each) => !known.has(wordsOf(each)) && !ofModel.has(formatProblem(each))),
    };
  }
}
