import type { KeyFault, KeyPath } from '../../shared/model/key-path.ts';
import type { Problem } from '../../shared/model/problem.ts';
import type { IncludedDefinition, TagDefinition } from '../../shared/model/project-schema.ts';
import type { ModelFile } from './model-file.ts';

type File = ModelFile<IncludedDefinition>;
type Members = Record<string, TagDefinition>;

/** A model's files as one definition, which still knows where each of its keys is written. */
export class MergedFiles {
  readonly sections: Omit<IncludedDefinition, 'version'>;
  /** One for each thing that two files define. */
  readonly problems: Problem[] = [];
  readonly #own: readonly [File, ...File[]];
  readonly #builtIn: readonly File[];

  /** What the project's own files define wins over a built-in thing of the same name. */
  constructor(own: readonly [File, ...File[]], builtIn: readonly File[]) {
    this.#own = own;
    this.#builtIn = builtIn;
    this.sections = {
      connections: this.#mergeNamed('connections'),
      enums: this.#mergeNamed('enums'),
      types: this.#mergeNamed('types'),
      tags: own.reduce<Members>(
        (tags, file) => this.#mergeMembers(tags, file.definition.tags, ['tags'], file),
        {},
      ),
    };
  }

  place(fault: KeyFault): Problem {
    return this.#fileOf(fault.at).source.place(fault);
  }

  /** The first of the files that go furthest along a path. */
  #fileOf(at: KeyPath): File {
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

  #mergeNamed<Section extends 'connections' | 'enums' | 'types'>(
    section: Section,
  ): IncludedDefinition[Section] {
    const merged = new Map<string, unknown>();
    for (const file of [...this.#own, ...this.#builtIn]) {
      for (const [name, definition] of Object.entries(file.definition[section])) {
        if (!merged.has(name)) merged.set(name, definition);
        else if (this.#own.includes(file)) this.#clash([section, name], `"${name}"`, file);
      }
    }
    return Object.fromEntries(merged) as IncludedDefinition[Section];
  }

  /** Several files may add members to one folder, but only one may give it each setting. */
  #mergeMembers(known: Members, added: Members, at: KeyPath, file: File): Members {
    const merged = new Map(Object.entries(known));
    for (const [name, tag] of Object.entries(added)) {
      const earlier = merged.get(name);
      const twice = earlier && Object.keys(tag).find((key) => key !== 'members' && key in earlier);
      if (twice !== undefined) this.#clash([...at, name, twice], `the ${twice} of "${name}"`, file);
      const members =
        earlier?.members &&
        tag.members &&
        this.#mergeMembers(earlier.members, tag.members, [...at, name, 'members'], file);
      merged.set(name, earlier ? { ...tag, ...earlier, ...(members && { members }) } : tag);
    }
    return Object.fromEntries(merged);
  }
}
