import { isCollection, type KeyFault, type KeyPath } from '../../shared/model/key-path.ts';
import type { Problem } from '../../shared/model/problem.ts';
import type { IncludedDefinition, TagDefinition } from '../../shared/model/project-schema.ts';
import type { ModelFile } from './model-file.ts';
import { BlockMap } from './yaml/block-map.ts';

type File = ModelFile<IncludedDefinition>;
type Members = Record<string, TagDefinition>;

/** The last merge that began with a section. It is given again while its inputs stay, since callers cache on identity. */
const lastMerges = new WeakMap<object, { readonly inputs: readonly object[]; readonly merged: object }>();

/** A model's files as one definition, which still knows where each of its keys is written. */
export class MergedFiles {
  readonly sections: Omit<IncludedDefinition, 'version'>;
  /** One for each thing that two files define. */
  readonly problems: Problem[] = [];
  readonly #own: readonly [File, ...File[]];
  readonly #builtIn: readonly File[];
  /** The maps that this merge has made. Each further file adds to them, and need not copy them again. */
  readonly #copies = new WeakSet<Members>();

  /** What the project's own files define wins over a built-in thing of the same name. */
  constructor(own: readonly [File, ...File[]], builtIn: readonly File[]) {
    this.#own = own;
    this.#builtIn = builtIn;
    const all = [...own, ...builtIn];
    this.sections = {
      connections: this.#merge('connections', all, (files) => this.#mergeNamed('connections', files)),
      enums: this.#merge('enums', all, (files) => this.#mergeNamed('enums', files)),
      types: this.#merge('types', all, (files) => this.#mergeNamed('types', files)),
      tags: this.#merge('tags', own, (files) =>
        files.reduce<Members>(
          (tags, file) => this.#mergeMembers(tags, file.definition.tags, ['tags'], file),
          {},
        ),
      ),
    };
  }

  place(fault: KeyFault): Problem {
    return this.#fileOf(fault.at).source.place(fault);
  }

  /** The first of the files that go furthest along a path. */
  #fileOf(at: KeyPath): File {
    if (this.#own.length + this.#builtIn.length === 1) return this.#own[0];
    const isOwn = this.#own.some(({ source }) => source.depthOf(at) >= 2);
    return [...this.#own, ...(isOwn ? [] : this.#builtIn)].reduce((best, file) =>
      file.source.depthOf(at) > best.source.depthOf(at) ? file : best,
    );
  }

  #clash(at: KeyPath, subject: string, file: File): void {
    const first = this.place({ at, message: '' });
    const message = `${subject} is already in ${first.file}, line ${first.line}; remove or rename one`;
    this.problems.push(file.source.place({ at, message }));
  }

  /** A section that only one file fills is not copied. */
  #merge<Section extends keyof MergedFiles['sections']>(
    section: Section,
    files: readonly File[],
    merge: (files: readonly File[]) => IncludedDefinition[Section],
  ): IncludedDefinition[Section] {
    const filling = files.filter((file) => hasEntries(file, section));
    const inputs = filling.map(({ definition }) => definition[section]);
    const [first = this.#own[0].definition[section]] = inputs;
    if (inputs.length <= 1) return first;
    const last = lastMerges.get(first);
    if (last?.inputs.length === inputs.length && last.inputs.every((input, index) => input === inputs[index]))
      return last.merged as IncludedDefinition[Section];
    const merged = merge(filling);
    if (this.problems.length === 0) lastMerges.set(first, { inputs, merged });
    return merged;
  }

  #mergeNamed<Section extends 'connections' | 'enums' | 'types'>(
    section: Section,
    files: readonly File[],
  ): IncludedDefinition[Section] {
    const merged = new Map<string, unknown>();
    for (const file of files) {
      for (const [name, definition] of Object.entries(file.definition[section])) {
        if (!merged.has(name)) merged.set(name, definition);
        else if (this.#own.includes(file)) this.#clash([section, name], `"${name}"`, file);
      }
    }
    return Object.fromEntries(merged) as IncludedDefinition[Section];
  }

  /** Several files may add members to one folder, but only one may give it each setting. */
  #mergeMembers(known: Members, added: Members, at: KeyPath, file: File): Members {
    const merged = this.#copies.has(known) ? known : { ...known };
    this.#copies.add(merged);
    for (const [name, tag] of Object.entries(added)) {
      if (name === '__proto__') continue;
      const earlier = Object.hasOwn(merged, name) ? merged[name] : undefined;
      const twice = earlier && Object.keys(tag).find((key) => key !== 'members' && key in earlier);
      if (twice !== undefined) this.#clash([...at, name, twice], `the ${twice} of "${name}"`, file);
      const members =
        earlier?.members &&
        tag.members &&
        this.#mergeMembers(earlier.members, tag.members, [...at, name, 'members'], file);
      merged[name] = earlier ? { ...tag, ...earlier, ...(members && { members }) } : tag;
    }
    return merged;
  }
}

/** It asks the text, because listing the keys of a large definition takes long. */
function hasEntries({ source }: File, section: string): boolean {
  const written = source.content.find([section]);
  return written instanceof BlockMap || (isCollection(written) && Object.keys(written).length > 0);
}
