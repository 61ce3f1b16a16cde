import { applyEdits, type KeyEdit } from '../../../shared/model/key-edits.ts';
import { isCollection, startsWith, valueAt, type KeyPath } from '../../../shared/model/key-path.ts';
import { MODEL_FILE } from '../../../shared/model/project-files.ts';
import {
  projectSettingsSchema,
  SECTION_NAMES,
  type IncludedDefinition,
  type TagDefinition,
} from '../../../shared/model/project-schema.ts';
import { variablesIn } from '../../../shared/model/variables.ts';
import type { ModelSource } from '../../../shared/protocol/workbench.ts';
import { digestOf } from '../../base/files/digest.ts';
import { InputError } from '../../base/input-error.ts';
import { findIncludes } from '../../project/includes.ts';
import { MergedFiles } from '../../project/merge-files.ts';
import { ModelCache } from '../../project/model-cache.ts';
import type { ModelFile } from '../../project/model-file.ts';
import { readLimited, type ProjectFolder } from '../../base/files/project-folder.ts';
import type { YamlFile } from '../../project/yaml/yaml-file.ts';
import type { FileChange } from './plan.ts';

/** `external` is not among them: it names trusted code, which no route may change. */
const EDITABLE = new Set<PropertyKey>([...SECTION_NAMES, ...Object.keys(projectSettingsSchema.shape)]);
/** What these hold reaches no viewer. */
const UNSHOWN = [['connections'], ['store', 'url']];

/** A project's model files as they are written, and which of them each edit belongs in. */
export class ModelFiles {
  readonly revision: string;
  readonly #own: readonly [YamlFile, ...YamlFile[]];
  readonly #builtIn: readonly YamlFile[];

  private constructor(own: readonly [YamlFile, ...YamlFile[]], builtIn: readonly YamlFile[]) {
    this.#own = own;
    this.#builtIn = builtIn;
    this.revision = digestOf(own.map(({ name, digest }) => name + digest).join());
  }

  /** What `cache` holds is parsed again only where it has changed. Throws `InputError`. */
  static async read(folder: ProjectFolder, cache = new ModelCache()): Promise<ModelFiles> {
    const main = cache.open(MODEL_FILE, await folder.read(MODEL_FILE));
    const patterns = [main.valueAt(['include'])].flat().filter((pattern) => typeof pattern === 'string');
    const { own, builtIn } = await findIncludes(folder, patterns);
    return new ModelFiles(
      [main, ...(await Promise.all(own.map(async (name) => cache.open(name, await folder.read(name)))))],
      await Promise.all(builtIn.map(async (path) => cache.open(path, await readLimited(path)))),
    );
  }

  get source(): ModelSource {
    const [main, ...others] = this.#own;
    const { sections } = new MergedFiles(
      [asModelFile(main), ...others.map(asModelFile)],
      this.#builtIn.map(asModelFile),
    );
    const builtInOf = (section: 'types' | 'enums'): string[] =>
      Object.keys(sections[section]).filter((name) => !this.fileOf([section, name]));
    return {
      revision: this.revision,
      definition: { ...(main.data as object), ...sections },
      builtIn: { types: builtInOf('types'), enums: builtInOf('enums') },
      files: this.#own.map(({ name }) => name),
    };
  }

  /** The project's own file that has this key. */
  fileOf(at: KeyPath): YamlFile | undefined {
    return this.#own.find((file) => file.has(at));
  }

  /** Throws `InputError`. */
  changesFor(edits: readonly KeyEdit[]): FileChange[] {
    const byFile = new Map(this.#own.map((file) => [file, new Array<KeyEdit>()]));
    for (const edit of edits) {
      const home = this.#homeOf(edit.at);
      for (const [file, own] of byFile) {
        // Several files may add to one folder, and all of them take part in its removal or its new name.
        if (file === home || edit.value === undefined) own.push(edit);
        else if (file.has(edit.at)) own.push({ at: edit.at });
      }
    }
    this.#checkVariables(byFile);
    return [...byFile]
      .map(([file, own]) => ({
        file: file.name,
        before: file.bytes,
        after: own.length > 0 ? file.edited(own) : file.bytes,
      }))
      .filter(({ before, after }) => Buffer.compare(before, after) !== 0);
  }

  /** The first of the files that go furthest along a path. */
  #homeOf(at: KeyPath): YamlFile {
    const [section = '', name = ''] = at;
    if (!EDITABLE.has(section))
      throw new InputError(`"${String(section)}" can be changed only in ${MODEL_FILE} itself`);
    if (
      at.length > 2 &&
      !this.fileOf([section, name]) &&
      this.#builtIn.some((file) => file.has([section, name]))
    )
      throw new InputError(
        `"${String(name)}" is built in, and cannot be changed; make a type that extends it`,
      );
    for (let depth = at.length; depth > 0; depth--) {
      const file = this.fileOf(at.slice(0, depth));
      if (file) return file;
    }
    return this.#own[0];
  }

  /** An edit may not add a variable that viewers see, or a caption such as `${PASSWORD}` would show the host's secrets to whoever may edit the model. */
  #checkVariables(byFile: ReadonlyMap<YamlFile, readonly KeyEdit[]>): void {
    const all = [...byFile.values()].flat();
    const isUnshown = ({ at, renameTo }: KeyEdit): boolean =>
      renameTo === undefined && UNSHOWN.some((start) => startsWith(at, start));
    if (variablesIn(all).size === 0 || all.every(isUnshown)) return;
    const shownOf = (data: unknown): unknown =>
      applyEdits(
        data,
        UNSHOWN.map((at) => ({ at })),
      );
    const known = variablesIn(this.#own.map(({ data }) => shownOf(data)));
    const edited = Array.from(byFile, ([{ data }, edits]) => shownOf(applyEdits(data, edits)));
    const added = [...variablesIn(edited)].find((name) => !known.has(name));
    if (added !== undefined)
      throw new InputError(
        `only a connection or the store can be given the variable ${added} from here; for the text itself, write $\${${added}}`,
      );
  }
}

/** A key with nothing after it stands for an empty map. A map that has no such key is not copied, since it may be large. */
function filled<Value>(
  map: unknown,
  fill: (value: Record<PropertyKey, unknown>) => Value,
): Record<string, Value> {
  if (!isCollection(map)) return {};
  let copy = Array.isArray(map) ? Object.fromEntries(Object.entries(map)) : undefined;
  for (const name in map) {
    const value = map[name];
    const full = fill(isCollection(value) ? value : {});
    if (full !== value) (copy ??= { ...map })[name] = full;
  }
  return copy ?? map;
}

function filledTag(tag: Record<PropertyKey, unknown>): TagDefinition {
  if (!('members' in tag)) return tag;
  const members = filled(tag.members, filledTag);
  return members === tag.members ? tag : { ...tag, members };
}

function asModelFile({ data, source, bytes }: YamlFile): ModelFile<IncludedDefinition> {
  const sections = SECTION_NAMES.map((name) => [
    name,
    filled(valueAt(data, [name]), name === 'tags' || name === 'types' ? filledTag : (value) => value),
  ]);
  return { definition: Object.fromEntries(sections) as IncludedDefinition, source, bytes, digest: '' };
}
