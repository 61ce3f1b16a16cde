import type { Expression } from '../../../shared/grammar/expression.ts';
import type { ExtraFunctions } from '../../../shared/grammar/functions.ts';
import { parseExpression } from '../../../shared/grammar/parse-expression.ts';
import { CompiledProcedure } from '../../../shared/grammar/procedures/compile-procedure.ts';
import { STAMPS } from '../../../shared/grammar/stamps.ts';
import type { ProcedureSettings, TagSettings } from '../../../shared/model/project-schema.ts';
import { inSetting, SettingError } from '../../../shared/model/setting-error.ts';
import type { Tag } from '../model/tag.ts';
import { parseCron, type CronSchedule } from '../model/cron.ts';

/** Parses each text of a model once, however many instances share it. */
export class Compiler {
  readonly #externals: ExtraFunctions;
  readonly #extras: ExtraFunctions;
  readonly #timeZone: string | undefined;
  readonly #expressions = new Map<string, Expression>();
  readonly #procedures = new Map<string, CompiledProcedure<Tag>>();
  readonly #calendars = new Map<string, CronSchedule | string>();

  constructor(externals: ExtraFunctions, timeZone: string | undefined) {
    this.#externals = externals;
    this.#extras = new Map([...externals, ...STAMPS]);
    this.#timeZone = timeZone;
  }

  /** Throws `GrammarError`. */
  expression(source: string): Expression {
    return remember(this.#expressions, source, () => parseExpression(source, this.#extras));
  }

  /** Throws `SettingError`. `index` is its place in its tag's list. */
  procedure(
    { run, on, cron }: ProcedureSettings,
    index: number,
  ): { procedure: CompiledProcedure<Tag>; calendar?: CronSchedule } {
    const calendar =
      cron === undefined ? undefined : remember(this.#calendars, cron, () => parseCron(cron, this.#timeZone));
    if (typeof calendar === 'string')
      throw new SettingError(calendar, ['procedures', String(index), 'cron'], 0);
    const hasEvent = on === 'event';
    const procedure = inSetting(['procedures', String(index), 'run'], () =>
      remember(
        this.#procedures,
        `${String(hasEvent)} ${run}`,
        () => new CompiledProcedure(run, this.#externals, hasEvent),
      ),
    );
    return { procedure, calendar };
  }

  /** Throws `SettingError`. */
  checkSyntax({ formula, collect, procedures = [] }: TagSettings): void {
    if (formula !== undefined) inSetting(['formula'], () => this.expression(formula));
    if (collect) inSetting(['collect', 'where'], () => this.expression(collect.where ?? 'true'));
    procedures.forEach((settings, index) => this.procedure(settings, index));
  }
}

function remember<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
