import type { KeyFault, KeyPath } from '../key-path.ts';
import { suggestName } from '../nearest-name.ts';
import type { TagDefinition, TypeDefinition } from '../project-schema.ts';
import { DATA_TYPES, isDataType, type DataType } from '../tag.ts';
import type { Layers } from './layers.ts';

/** A tag with its type's layers put under its own. */
export interface Expansion {
  readonly layers: Layers;
  readonly dataType: DataType | undefined;
  /** Its named type and those that it extends, the nearest first. */
  readonly types?: readonly string[];
  /** The definitions that gave a type to it and to the tags around it. */
  readonly lineage: readonly TagDefinition[];
  /** Its type could not be found, so nothing more should be said about it. */
  readonly broken: boolean;
}

/** Resolves types, inheritance and overrides. */
export class TypeLibrary {
  readonly #types: ReadonlyMap<string, TypeDefinition>;
  readonly #report: (fault: KeyFault) => void;
  readonly #suggestLibrary: ((type: string) => string | undefined) | undefined;
  readonly #chains = new Map<string, Layers | undefined>();
  readonly #advice = new Map<string, string>();
  readonly #names = new Map<Layers, readonly string[]>();

  constructor(
    types: Readonly<Record<string, TypeDefinition>>,
    report: (fault: KeyFault) => void,
    suggestLibrary?: (type: string) => string | undefined,
  ) {
    this.#suggestLibrary = suggestLibrary;
    this.#types = new Map(Object.entries(types));
    this.#report = report;
    for (const name of [...this.#types.keys()].filter(isDataType)) {
      report({ at: ['types', name], message: `"${name}" is a built-in type; choose another name` });
    }
    for (const [name, { count }] of this.#types)
      if (count !== undefined)
        report({
          at: ['types', name, 'count'],
          message: '"count" belongs on a tag or a member, not on a type',
        });
  }

  expand(own: Layers, outer: Expansion | undefined): Expansion {
    const lineage = outer?.lineage ?? [];
    const typing = own.findLast(({ definition }) => definition.type !== undefined);
    const typeName = typing?.definition.type;
    if (!typing || typeName === undefined || isDataType(typeName)) {
      return {
        layers: own,
        // The parser's copy of the name would be slow to compare, which each sample does.
        dataType: DATA_TYPES.find((name) => name === typeName),
        lineage,
        broken: false,
      };
    }
    const at = [...typing.at, 'type'];
    const { written = typing.definition } = typing;
    const containsItself = lineage.includes(written);
    if (containsItself)
      this.#report({ at, offset: 0, message: `the type "${typeName}" contains itself; break the cycle` });
    const chain = containsItself ? undefined : this.#chainOf(typeName, at, []);
    if (!chain) return { layers: [], dataType: undefined, lineage, broken: true };
    const dataType = chain.map(({ definition }) => definition.type ?? '').findLast(isDataType);
    return {
      layers: [...chain, ...own],
      dataType,
      types: this.#namesOf(chain),
      lineage: [...lineage, written],
      broken: false,
    };
  }

  /** A mistake in a type comes up in each of its instances. */
  #adviceFor(unknown: string): string {
    const advice =
      this.#advice.get(unknown) ??
      this.#suggestLibrary?.(unknown) ??
      suggestName(unknown, [...this.#types.keys(), ...DATA_TYPES]);
    this.#advice.set(unknown, advice);
    return advice;
  }

  /** Every instance of a type shares the one list. */
  #namesOf(chain: Layers): readonly string[] {
    const names = this.#names.get(chain) ?? chain.map(({ at }) => String(at[1])).reverse();
    this.#names.set(chain, names);
    return names;
  }

  #chainOf(name: string, at: KeyPath, heirs: readonly string[]): Layers | undefined {
    const definition = this.#types.get(name);
    if (!definition || heirs.includes(name)) {
      const message = definition
        ? `types extend each other in a cycle: ${[...heirs.slice(heirs.indexOf(name)), name].join(' → ')}`
        : `unknown type "${name}"${this.#adviceFor(name)}`;
      this.#report({ at, offset: 0, message });
      return undefined;
    }
    if (!this.#chains.has(name)) {
      const key = definition.extends === undefined ? 'type' : 'extends';
      const parent = definition[key];
      const hasParent = parent !== undefined && (key === 'extends' || !isDataType(parent));
      const inherited = hasParent ? this.#chainOf(parent, ['types', name, key], [...heirs, name]) : [];
      this.#chains.set(name, inherited && [...inherited, { definition, at: ['types', name] }]);
    }
    return this.#chains.get(name);
  }
}
