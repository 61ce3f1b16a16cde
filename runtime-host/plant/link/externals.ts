import { pathToFileURL } from 'node:url';
import { createContext, Script } from 'node:vm';
import { kindOfReading } from '../../../shared/grammar/check-kinds.ts';
import {
  functionNamed,
  type ExtraFunctions,
  type FunctionDeclaration,
} from '../../../shared/grammar/functions.ts';
import { KEYWORDS } from '../../../shared/grammar/procedures/names.ts';
import { STAMPS } from '../../../shared/grammar/stamps.ts';
import { isPlainName } from '../../../shared/grammar/tokens.ts';
import { convertTo } from '../../../shared/model/data-types.ts';
import type { KeyFault } from '../../../shared/model/key-path.ts';
import { suggestName } from '../../../shared/model/nearest-name.ts';
import type { ModuleSettings } from '../../../shared/model/project-schema.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { digestOf } from '../../base/files/digest.ts';
import type { ProjectFolder } from '../../base/files/project-folder.ts';

const LONGEST_CALL = 250;
const REST_AFTER_OVERRUN = 30_000;
/** A call with a time limit takes about as long as this many steps. */
const COST_OF_A_CALL = 1000;
const TAKEN_NAMES = [...KEYWORDS, ...STAMPS.keys(), 'elapsed', 'log', 'disableAlarms', 'enableAlarms'];

type Signature = ModuleSettings['functions'][string];
type Exports = Readonly<Record<string, unknown>>;
type Implementation = (...args: unknown[]) => unknown;

// Node's types leave WebAssembly out.
declare const WebAssembly: { instantiate(bytes: Uint8Array): Promise<{ instance: { exports: Exports } }> };

/**
 * The functions of a project's modules. Without `runsCode` they are only declared, so that checking a project
 * runs nothing from it.
 */
export async function loadExternals(
  folder: ProjectFolder,
  modules: readonly ModuleSettings[],
  runsCode: boolean,
): Promise<{ functions: ExtraFunctions; faults: KeyFault[] }> {
  const functions = new Map<string, FunctionDeclaration>();
  const faults: KeyFault[] = [];
  for (const [index, { module, functions: signatures }] of modules.entries()) {
    let exports: Exports | undefined;
    try {
      const bytes = await folder.read(module);
      if (runsCode) exports = await exportsOf(await folder.confined(module), bytes);
    } catch (error) {
      faults.push({
        at: ['external', index, 'module'],
        offset: 0,
        message: `cannot load ${module}: ${reasonOf(error)}`,
      });
    }
    for (const [name, signature] of Object.entries(signatures)) {
      const implementation = exports?.[name];
      const message =
        faultIn(name, signature, module, functions.has(name)) ??
        (exports && typeof implementation !== 'function'
          ? `${module} exports no function "${name}"${suggestName(name, Object.keys(exports))}`
          : undefined);
      if (message) faults.push({ at: ['external', index, 'functions', name], message });
      functions.set(name, declare(name, signature, implementation as Implementation | undefined));
    }
  }
  return { functions, faults };
}

function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0] ?? '';
}

async function exportsOf(path: string, bytes: Uint8Array): Promise<Exports> {
  if (path.endsWith('.wasm')) return (await WebAssembly.instantiate(bytes)).instance.exports;
  // The query makes an edited module a new one.
  return (await import(`${pathToFileURL(path).href}?${digestOf(bytes)}`)) as Exports;
}

function faultIn(
  name: string,
  { takes, gives }: Signature,
  module: string,
  isTwice: boolean,
): string | undefined {
  if (!isPlainName(name)) return "a function's name has only letters, digits and _";
  if (isTwice || functionNamed(name) || TAKEN_NAMES.includes(name))
    return `there is already a function or a word "${name}"`;
  return module.endsWith('.wasm') && [...takes, gives].includes('string')
    ? 'a WebAssembly function takes and gives only numbers and flags'
    : undefined;
}

const limiter = { script: new Script('call()'), context: createContext({ call: undefined }) };

/** Only a script can be given a time limit, but that limit also stops whatever the script calls. */
function callWithLimit(call: () => unknown): unknown {
  limiter.context.call = call;
  return limiter.script.runInContext(limiter.context, { timeout: LONGEST_CALL });
}

function declare(
  name: string,
  { takes, gives }: Signature,
  implementation: Implementation | undefined,
): FunctionDeclaration {
  let restsUntil = 0;
  const overrun = `${name}() took more than ${LONGEST_CALL} ms`;
  const apply = (args: readonly Scalar[]): Scalar => {
    if (performance.now() < restsUntil) throw new Error(overrun);
    const converted = takes.map((type, index) => convertTo(type, args[index] ?? NaN));
    if (converted.includes(null) || !implementation) return NaN;
    let result: unknown;
    try {
      result = callWithLimit(() => implementation(...converted));
    } catch (error) {
      // That error comes from the script's own context, so it is no instance of our Error.
      const isOverrun = Reflect.get(Object(error) as object, 'code') === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
      if (isOverrun) restsUntil = performance.now() + REST_AFTER_OVERRUN;
      throw new Error(isOverrun ? overrun : `${name}() threw: ${reasonOf(error)}`, { cause: error });
    }
    // An async function's failure would otherwise end the host.
    if (result instanceof Promise) result.catch(() => undefined);
    const fits =
      gives === 'string'
        ? typeof result === 'string'
        : typeof result === 'number' || typeof result === 'boolean';
    if (!fits)
      throw new Error(
        `${name}() gave ${result instanceof Promise ? 'a promise' : typeof result}, not a ${gives}`,
      );
    return convertTo(gives, result as Scalar) ?? NaN;
  };
  return {
    arity: [takes.length, takes.length],
    takes: takes.map((type) => kindOfReading(type)),
    gives: kindOfReading(gives),
    cost: COST_OF_A_CALL,
    apply,
  };
}
