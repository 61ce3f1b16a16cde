import { compileExpression, type Program } from '../../shared/grammar/compile-expression.ts';
import { GrammarError } from '../../shared/grammar/grammar-error.ts';
import { parseExpression } from '../../shared/grammar/parse-expression.ts';
import { acceptValue, convertTo, isNumeric } from '../../shared/model/data-types.ts';
import { suggestName } from '../../shared/model/nearest-name.ts';
import type { ProjectDefinition, TagSettings } from '../../shared/model/project-schema.ts';
import type { DataType, TagDescription } from '../../shared/model/tag.ts';
import { addBase, type Base } from '../drivers/base.ts';
import { resolveModbusAddress } from '../drivers/modbus/address.ts';
import type { KeyFault, KeyPath } from '../project/yaml-source.ts';
import { createGenerator } from './generators.ts';
import { placeOf, type Layers } from './layers.ts';
import { createScaling } from './scaling.ts';
import { SettingError } from './setting-error.ts';
import { Tag, type Source } from './tag.ts';
import type { Expansion } from './type-library.ts';

const VALUE_KEYS = [
  'io',
  'formula',
  'generate',
  'initial',
  'writable',
  'scale',
  'invert',
  'pulse',
  'enum',
  'minScale',
  'maxScale',
] as const;
const SOURCE_KEYS = ['io', 'formula', 'generate'] as const;

/** Makes one tag from its merged settings, and reports those that do not go together. */
export class TagFactory {
  readonly formulaPlaces = new Map<Tag, KeyPath>();
  readonly #definition: ProjectDefinition;
  readonly #report: (fault: KeyFault) => void;
  readonly #programs = new Map<string, Program>();

  constructor(definition: ProjectDefinition, report: (fault: KeyFault) => void) {
    this.#definition = definition;
    this.#report = report;
  }

  create(path: string, { layers, dataType, types }: Expansion, settings: TagSettings, base: Base): Tag {
    const description = this.#describe({ path, dataType, types }, settings);
    const tag = this.#reporting(layers, () => {
      this.#checkNames(settings);
      checkCombination(path, dataType, settings);
      return new Tag(
        description,
        dataType && this.#sourceOf(description, dataType, settings, base),
        settings.pulse,
      );
    });
    if (tag?.source?.kind === 'formula') this.formulaPlaces.set(tag, placeOf(layers, 'formula'));
    return tag ?? new Tag(description);
  }

  /** Checks what can be checked of a type's member without an instance. */
  checkNames(layers: Layers, settings: TagSettings): void {
    this.#reporting(layers, () => {
      this.#checkNames(settings);
    });
  }

  #reporting<Result>(layers: Layers, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof SettingError)) throw error;
      this.#report({ at: placeOf(layers, ...error.key), message: error.message, offset: error.offset });
      return undefined;
    }
  }

  #checkNames(settings: TagSettings): void {
    const { enums, connections } = this.#definition;
    const check = (name: string | undefined, known: object, noun: string, key: SettingError['key']): void => {
      if (name === undefined || Object.hasOwn(known, name)) return;
      throw new SettingError(`unknown ${noun} "${name}"${suggestName(name, Object.keys(known))}`, key, 0);
    };
    check(settings.enum, enums, 'enumeration', ['enum']);
    check(settings.io?.connection, connections, 'connection', ['io', 'connection']);
    check(settings.base?.connection, connections, 'connection', ['base', 'connection']);
    if (settings.formula !== undefined) this.#programOf(settings.formula);
  }

  #describe({ path, dataType, types }: TagDescription, settings: TagSettings): TagDescription {
    const { caption, unit, writable, scale } = settings;
    return {
      path,
      dataType,
      types,
      caption,
      unit,
      minScale: settings.minScale ?? (scale?.to && Math.min(...scale.to)),
      maxScale: settings.maxScale ?? (scale?.to && Math.max(...scale.to)),
      labels: settings.enum === undefined ? undefined : this.#definition.enums[settings.enum],
      initial:
        settings.initial === undefined || !dataType
          ? undefined
          : (convertTo(dataType, settings.initial) ?? undefined),
      writeRole: writable === true ? 'operator' : writable === false ? undefined : writable,
    };
  }

  #programOf(formula: string): Program {
    try {
      const program = this.#programs.get(formula) ?? compileExpression(parseExpression(formula));
      this.#programs.set(formula, program);
      return program;
    } catch (error) {
      throw error instanceof GrammarError
        ? new SettingError(error.message, ['formula'], error.offset)
        : error;
    }
  }

  #sourceOf(description: TagDescription, dataType: DataType, settings: TagSettings, base: Base): Source {
    const { io, formula, generate, scale, invert = false, initial } = settings;
    if (formula !== undefined)
      return { kind: 'formula', program: this.#programOf(formula), inputs: [], level: 0 };
    if (generate) return { kind: 'generator', generate: createGenerator(generate) };
    if (!io) {
      const accepted =
        initial === undefined
          ? undefined
          : acceptValue(description, dataType === 'string' ? String(initial) : initial);
      if (accepted && 'refusal' in accepted) throw new SettingError(accepted.refusal, ['initial'], 0);
      return {
        kind: 'memory',
        initial: accepted?.value ?? (settings.pulse === undefined ? undefined : false),
      };
    }

    const located = addBase(base, io);
    const { connection } = located;
    if (connection === undefined) {
      throw new SettingError(
        `${description.path} has no connection; name one here, or in a "base" around it`,
        ['io'],
      );
    }
    const scaling = scale && createScaling(scale);
    if (typeof scaling === 'string') throw new SettingError(scaling, ['scale']);
    const address = resolveModbusAddress(description, io, located);
    return { kind: 'device', point: { path: description.path, connection, address }, invert, scale, scaling };
  }
}

function checkCombination(path: string, dataType: DataType | undefined, settings: TagSettings): void {
  const refuseIf = (isWrong: boolean, key: keyof TagSettings, message: string): void => {
    if (isWrong && settings[key] !== undefined && settings[key] !== false)
      throw new SettingError(message, [key]);
  };
  if (!dataType) {
    for (const key of VALUE_KEYS)
      refuseIf(true, key, `${path} has no value, so it takes no "${key}"; give it a type such as "float"`);
    return;
  }
  const [source, second] = SOURCE_KEYS.filter((key) => settings[key] !== undefined);
  if (source && second)
    refuseIf(true, second, `${path} has both "${source}" and "${second}"; a value has one source`);
  refuseIf(source === 'formula' || source === 'generate', 'writable', 'a calculated tag cannot be written');
  refuseIf(source !== 'io', 'scale', '"scale" works on a device\'s value, so it needs "io"');
  refuseIf(source !== 'io', 'invert', '"invert" works on a device\'s value, so it needs "io"');
  refuseIf(!isNumeric(dataType), 'scale', `a ${dataType} cannot be scaled`);
  refuseIf(!isNumeric(dataType) && dataType !== 'bool', 'generate', `a ${dataType} cannot be generated`);
  refuseIf(dataType !== 'bool', 'invert', 'only a bool can be inverted');
  refuseIf(dataType !== 'bool', 'pulse', 'only a bool can be pulsed');
  refuseIf(
    (settings.minScale ?? -Infinity) >= (settings.maxScale ?? Infinity),
    'maxScale',
    'maxScale must be above minScale',
  );
}
