import { z } from 'zod';
import { MODEL_QUERY, type ModelAnswer } from '../../../shared/api/queries.ts';
import { explainUnknownPath } from '../../../shared/model/catalogue.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { lastName, parentPath, ROOT_PATH } from '../../../shared/model/tag-path.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Model } from '../../plant/model/model.ts';
import type { NodeIds } from './node-ids.ts';

const TARGET = 'Service.ServerApi';

const oneOrMany = <Item>(item: z.ZodType<Item>): z.ZodType<Item | Item[]> =>
  z.union([item, z.array(item).max(100)]);
const propertiesSchema = z.union([
  z.object({ propid: oneOrMany(z.number()) }),
  z.object({ propname: oneOrMany(z.string()) }),
]);

const PROPERTIES: readonly { id: number; name: string; read(tag: TagDescription): Scalar }[] = [
  { id: 100, name: 'EUnit', read: ({ unit = '' }) => unit },
  { id: 101, name: 'Description', read: ({ caption = '' }) => caption },
  { id: 9001, name: 'Historizing', read: ({ isArchived = false }) => isArchived },
];

interface Call {
  readonly model: Model;
  readonly ids: NodeIds;
  readonly input: Readonly<Record<string, unknown>>;
}

function read<Input>(schema: z.ZodType<Input>, given: unknown, expected: string): Input {
  const parsed = schema.safeParse(given);
  if (!parsed.success) throw new Refusal('bad-value', `expected ${expected}`);
  return parsed.data;
}

function nodeOf({ model, ids, input }: Call): TagDescription {
  const id = read(z.number().int(), input.nodeid, 'the input "nodeid", a whole number');
  const path = ids.pathOf(id);
  const tag = path === undefined ? undefined : model.describe(path);
  if (!tag)
    throw new Refusal(
      'unknown-tag',
      path === undefined ? `no tag has the id ${id}` : `${path} is no longer in the model`,
    );
  return tag;
}

/** The links to a tag, and the tags whose formulas, lists or procedures name it. */
function referencesTo(model: Model, path: string): string[] {
  const tag = model.find(path);
  if (!tag) return [];
  const formulas = (model.readers.get(tag) ?? []).map((formula) => formula.tag.path);
  const routines = model.routines.filter(({ tags }) => tags.includes(tag)).map((routine) => routine.path);
  return [...new Set([...model.linksTo(tag), ...formulas, ...routines])].filter((each) => each !== path);
}

function readProperty(call: Call): Scalar | Scalar[] {
  const tag = nodeOf(call);
  const input = read(propertiesSchema, call.input, 'the input "propid" or "propname", one or an array');
  const readOne = (key: number | string): Scalar => {
    const property = PROPERTIES.find(({ id, name }) => key === id || key === name);
    if (!property)
      throw new Refusal(
        'bad-value',
        `unknown property ${JSON.stringify(key)}; use one of: ${PROPERTIES.map(({ id, name }) => `${id} ${name}`).join(', ')}`,
      );
    return property.read(tag);
  };
  const keys = 'propid' in input ? input.propid : input.propname;
  return Array.isArray(keys) ? keys.map(readOne) : readOne(keys);
}

const METHODS = new Map<string, (call: Call) => unknown>(
  Object.entries({
    GetIdByTagName({ model, ids, input }: Call) {
      const path = read(z.string().max(1000), input.tagname, 'the input "tagname", a path');
      if (!model.describe(path)) throw new Refusal('unknown-tag', explainUnknownPath(model, path));
      // Paths below a link can be endless, and each id is kept for ever.
      return ids.idOf(model.has(path) ? path : (model.find(path)?.path ?? path));
    },
    GetTagNameById: (call: Call) => nodeOf(call).path,
    GetShortNameById: (call: Call) => lastName(nodeOf(call).path),
    GetParentObjectId(call: Call) {
      const { path } = nodeOf(call);
      return path === ROOT_PATH ? null : call.ids.idOf(parentPath(path));
    },
    FindAllReferences: (call: Call) =>
      Promise.all(referencesTo(call.model, nodeOf(call).path).map((path) => call.ids.idOf(path))),
    ReadProperty: readProperty,
  }),
);

/** The answer to a model query, which says itself if the query was refused. */
export async function answerQuery(
  body: unknown,
  model: Model,
  ids: NodeIds,
): Promise<{ answer: ModelAnswer; refusal?: Refusal }> {
  const transaction = z.object({ transaction: z.union([z.string(), z.number()]) }).safeParse(body)
    .data?.transaction;
  try {
    return { answer: { transaction, result: { return: await invoke(body, model, ids) } } };
  } catch (error) {
    if (error instanceof Refusal) return { answer: { transaction, error: error.message }, refusal: error };
    throw error;
  }
}

async function invoke(body: unknown, model: Model, ids: NodeIds): Promise<unknown> {
  const { target, method, input } = read(MODEL_QUERY.schema, body, MODEL_QUERY.expected).request;
  const run = METHODS.get(method);
  if (target !== TARGET) throw new Refusal('bad-value', `unknown target "${target}"; use "${TARGET}"`);
  if (!run)
    throw new Refusal('bad-value', `unknown method "${method}"${suggestName(method, METHODS.keys())}`);
  return await run({ model, ids, input });
}
