import { z } from 'zod';
import { isCollection, valueAt, type KeyFault } from '../../shared/model/key-path.ts';
import { type Columns, noteColumns } from '../../shared/model/long-maps.ts';
import { includedSchema, SECTION_NAMES } from '../../shared/model/project-schema.ts';
import { tagSettingsSchema } from '../../shared/model/schema/tags.ts';
import { substituteEnvironment, type Environment } from './environment.ts';
import { shareUnchanged } from './share-unchanged.ts';
import { BlockMap, dataOf, entriesIn, type MapPart } from './yaml/block-map.ts';

type Named = Record<string, unknown>;
/** What earlier versions of the file defined at the same place. */
type Earlier = readonly unknown[];
type EntryReader = (name: string, written: unknown, earlier: Earlier) => unknown;

/** A longer map is made anew even after an edit of a comment in it. Its entries stay the same objects. */
const MOST_LINES_COMPARED = 20_000;

class Invalid extends Error {}

/** Zod compiles no schema that contains itself, so the settings are compiled and the members are walked here. */
let compiledSettings: typeof tagSettingsSchema | undefined;

/**
 * Validates a file that has been cut into runs, and remembers what each run came to. This relies on the schemas of
 * the sections and of `members` judging each entry by itself.
 */
export class RunValidator {
  readonly #environment: Environment;
  readonly #ofMaps = new WeakMap<BlockMap, Named>();
  readonly #ofParts = new WeakMap<MapPart, Columns<unknown>>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** `undefined` if the file has a fault. Validating what is `unproven` of it then finds the words. */
  validate<Definition>(
    root: BlockMap,
    schema: z.ZodType<Definition>,
    earlier: Earlier,
  ): Definition | undefined {
    const written = Object.fromEntries(entriesIn(root.parts));
    const settings = Object.entries(written).map(([key, value]) => [
      key,
      SECTION_NAMES.some((section) => section === key) ? {} : dataOf(value),
    ]);
    try {
      const definition = this.#parse(schema, Object.fromEntries(settings)) as Named;
      for (const key of Object.keys(definition)) {
        const section = SECTION_NAMES.find((name) => name === key);
        const before = below(earlier, key);
        definition[key] = section
          ? this.#section(section, written[key], before)
          : share(definition[key], before);
      }
      return definition as Definition;
    } catch (error) {
      if (error instanceof Invalid) return undefined;
      throw error;
    }
  }

  /** A file's data, less the entries that are known to be valid. It has the same faults as the whole. */
  unproven(written: unknown): unknown {
    if (!(written instanceof BlockMap)) return written;
    const entries = entriesIn(written.parts.filter((part) => !this.#ofParts.has(part)));
    return Object.fromEntries(entries.map(([key, value]) => [key, this.unproven(value)]));
  }

  #section(section: (typeof SECTION_NAMES)[number], written: unknown, earlier: Earlier): unknown {
    if (section === 'tags') return this.#members(written, earlier);
    const schema: z.ZodType<Named> = includedSchema.shape[section];
    if (!(written instanceof BlockMap)) return share(this.#parse(schema, written), earlier);
    return this.#longMap(written, earlier, (name, value, before) =>
      share(this.#parse(schema, { [name]: dataOf(value) })[name], before),
    );
  }

  #members(written: unknown, earlier: Earlier): unknown {
    if (written instanceof BlockMap) return this.#longMap(written, earlier, this.#tag);
    if (!isMap(written) || Object.hasOwn(written, '__proto__'))
      return share(this.#parse(includedSchema.shape.tags, written), earlier);
    const members: Named = {};
    for (const name of Object.keys(written))
      members[name] = this.#tag(name, written[name], below(earlier, name));
    return sameAmong(members, [written, ...earlier]);
  }

  readonly #tag: EntryReader = (name, value, earlier) => {
    const written = value instanceof BlockMap ? Object.fromEntries(entriesIn(value.parts)) : value;
    if (!isMap(written))
      return share(this.#parse(includedSchema.shape.tags, { [name]: written })[name], earlier);
    compiledSettings ??= z.compile(tagSettingsSchema);
    // Most settings come out as they were written, and then one object serves as both.
    if (!Object.hasOwn(written, 'members') && written === value)
      return share(shareUnchanged(this.#parse(compiledSettings, written), written), earlier);

    const { members, ...rest } = written;
    const settings = Object.fromEntries(Object.entries(rest).map(([key, inner]) => [key, dataOf(inner)]));
    const tag: Named = { ...this.#parse(compiledSettings, settings) };
    for (const key of Object.keys(tag)) tag[key] = share(tag[key], [settings[key], ...below(earlier, key)]);
    if (members !== undefined) tag.members = this.#members(members, below(earlier, 'members'));
    return sameAmong(tag, [written, ...earlier]);
  };

  #longMap(map: BlockMap, earlier: Earlier, read: EntryReader): Named {
    const known = this.#ofMaps.get(map);
    if (known) return known;
    // An object with no prototype takes new keys faster, so it gets its prototype at the end.
    const named = Object.create(null) as Named;
    const all = { names: new Array<string>(), values: new Array<unknown>() };
    for (const part of map.parts) {
      let outcome = this.#ofParts.get(part);
      if (!outcome) {
        const names = [...part.run.entries.keys()];
        const values = names.map((name) =>
          read(name, part.inner ?? part.run.entries.get(name), below(earlier, name)),
        );
        outcome = { names, values };
        this.#ofParts.set(part, outcome);
      }
      const { names, values } = outcome;
      let index = 0;
      for (const name of names) named[name] = values[index++];
      all.names.push(...names);
      all.values.push(...values);
    }
    Object.setPrototypeOf(named, Object.prototype);
    noteColumns(named, all);
    const result = map.lineCount <= MOST_LINES_COMPARED ? sameAmong(named, earlier) : named;
    this.#ofMaps.set(map, result);
    return result;
  }

  #parse<Output>(schema: z.ZodType<Output>, written: unknown): Output {
    const unset: KeyFault[] = [];
    const result = schema.safeParse(substituteEnvironment(written, this.#environment, unset));
    if (unset.length > 0 || !result.success) throw new Invalid();
    return result.data;
  }
}

function isMap(value: unknown): value is Named {
  return isCollection(value) && !Array.isArray(value);
}

function below(earlier: Earlier, key: string): Earlier {
  return earlier.length === 0 ? earlier : earlier.map((old) => valueAt(old, [key]));
}

function share(value: unknown, earlier: Earlier): unknown {
  return earlier.reduce(shareUnchanged, value);
}

/** The last candidate that has the same keys, in order, with the very same values. Otherwise the map itself. */
function sameAmong(map: Named, candidates: Earlier): Named {
  const keys = Object.keys(map);
  const isSame = (other: unknown): other is Named => {
    if (!isMap(other) || !keys.every((key) => Object.is(map[key], other[key]))) return false;
    const otherKeys = Object.keys(other);
    return otherKeys.length === keys.length && otherKeys.every((key, index) => key === keys[index]);
  };
  return candidates.findLast(isSame) ?? map;
}
