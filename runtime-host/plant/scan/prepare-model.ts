import type { ExtraFunctions } from '../../../shared/grammar/functions.ts';
import type { Moves } from '../../../shared/model/moves.ts';
import type { ProjectDefinition } from '../../../shared/model/project-schema.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import type { TagTemplate } from '../../../shared/model/templates/template.ts';
import { Compiler } from '../link/compiler.ts';
import { linkModel } from '../link/link-model.ts';
import { kindsOf } from '../model/addresses.ts';
import { Model } from '../model/model.ts';
import { type RenewedTags, renewTags } from './renew-tags.ts';

/** With more new formulas than this, linking all of them is no slower than sorting the new ones in. */
const MOST_SORTED_IN = 20_000;

/** The settings of a project besides its tags, its types and its enumerations, which the templates stand for. */
export type ProjectSettings = Omit<ProjectDefinition, 'tags' | 'types' | 'enums'>;

/** All that a plant needs of a model that has been checked. */
export interface CheckedModel {
  readonly definition: ProjectSettings;
  readonly root: TagTemplate;
  readonly typeNames: readonly string[];
  readonly externals: ExtraFunctions;
}

export interface RunningModel {
  readonly definition: ProjectSettings;
  readonly model: Model;
}

/** A model that is ready to take the running one's place. */
export interface PreparedModel extends RenewedTags, RunningModel {
  readonly moves: Moves;
}

/** Makes and links the tags of a model, beside those that are running. */
export function* prepareModel(
  running: Pick<PreparedModel, 'model' | 'byId'>,
  { definition, root, typeNames, externals }: CheckedModel,
  moves: Moves,
): Steps<PreparedModel> {
  const { connections, timeZone } = definition;
  const renewed = yield* renewTags(
    { tree: running.model.tags, byId: running.byId },
    root,
    kindsOf(connections),
    moves,
  );
  const model = new Model(renewed.tree, typeNames);
  const { retired, calculated, keepsOrder } = renewed;
  const isSmall = calculated.length <= MOST_SORTED_IN;
  const succession = keepsOrder && isSmall ? { earlier: running.model, retired, calculated } : undefined;
  yield* linkModel(model, { compiler: new Compiler(externals, timeZone), connections, succession });
  return { ...renewed, definition, model, moves };
}
