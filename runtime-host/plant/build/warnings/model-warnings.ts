import type { BaseSettings } from '../../../../shared/drivers/schemas.ts';
import type { KeyFault } from '../../../../shared/model/key-path.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { ProjectDefinition } from '../../../../shared/model/project-schema.ts';
import type { DataType } from '../../../../shared/model/tag.ts';
import type { Model } from '../../model/model.ts';
import { AddressDoubts, checkWriteRules } from './addresses.ts';
import { checkAlarms, checkAttention, checkSummary, hasAttentionAlarm } from './alarms.ts';
import { checkCounter } from './counters.ts';
import { checkArchiveDeadband, checkFilter } from './filters.ts';
import { Findings } from './findings.ts';
import { checkLimits, checkLimitsAreWatched, lacksLimitAlarm } from './limits.ts';
import { checkPrecision } from './precision.ts';
import { projectWarnings } from './project.ts';
import { checkPeriod, checkProcedurePeriods, checkWavePeriod } from './timing.ts';
import { checkEnumeration, checkInitial } from './values.ts';

/**
 * Finds the settings that are legal, but lose precision or have no effect. It changes nothing in the model.
 * It sees every tag of a large model, so each check is entered only if its setting is present.
 */
export class ModelWarnings {
  readonly #definition: ProjectDefinition;
  readonly #findings = new Findings();
  readonly #doubts = new AddressDoubts();
  /** The tags that can be judged only once the alarms of all tags are linked. */
  readonly #deferred: LayoutNode[] = [];

  constructor(definition: ProjectDefinition) {
    this.#definition = definition;
  }

  checkTag(node: LayoutNode): void {
    this.checkSettings(node);
    const { io, base, limits, alarms, summary, link } = node.settings;
    if (base) this.checkBase(base, node.base, () => node);
    if (link !== undefined) return;
    if (io) this.#doubts.check('io', io, node.base, () => node);
    if (summary || (limits && lacksLimitAlarm(node)) || (alarms && hasAttentionAlarm(alarms)))
      this.#deferred.push(node);
  }

  /** `base` is as the node's settings have it, and `around` has the connection that it inherits. `nodeOf` is called only if there is something to warn of. */
  checkBase(base: BaseSettings, around: BaseSettings, nodeOf: () => LayoutNode): void {
    this.#doubts.check('base', base, around, nodeOf);
  }

  /** This much can be checked of a type's member without an instance. */
  checkSettings(node: LayoutNode): void {
    const { dataType, period, settings } = node;
    const { scan } = this.#definition;
    const findings = this.#findings;
    const isLink = settings.link !== undefined;
    if (settings.procedures) checkProcedurePeriods(node, settings.procedures, scan, findings);
    if (period !== undefined && (dataType || isLink)) checkPeriod(node, period, scan, findings);
    // A link does without the settings that it inherits, because its target has its own.
    if (isLink) return;
    if (settings.alarms) checkAlarms(node, settings.alarms, findings);
    if (dataType) this.#checkValue(node, dataType);
  }

  /** To be called once the model is linked and has no error. */
  finish(model: Model): KeyFault[] {
    const findings = this.#findings;
    for (const node of this.#deferred) {
      const tag = model.tags.get(node.path);
      if (!tag) continue;
      const summary = model.summaries.get(tag);
      if (summary) checkSummary(node, summary, findings);
      if (lacksLimitAlarm(node)) checkLimitsAreWatched(node, model.readingAlarms.get(tag) ?? [], findings);
      if (node.settings.alarms) checkAttention(node, model.tallies.get(tag), findings);
    }
    return [...projectWarnings(this.#definition), ...this.#doubts.warnings, ...findings.warnings];
  }

  #checkValue(node: LayoutNode, dataType: DataType): void {
    const { filter, limits, rollover, initial, generate, archive, enum: enumeration } = node.settings;
    const { scan, enums } = this.#definition;
    const findings = this.#findings;
    checkPrecision(node, findings);
    checkWriteRules(node, findings);
    if (filter) checkFilter(node, filter, findings);
    if (limits) checkLimits(node, limits, findings);
    if (rollover !== undefined) checkCounter(node, rollover, findings);
    if (initial !== undefined) checkInitial(node, findings);
    if (generate?.period !== undefined) checkWavePeriod(node, generate.period, scan, findings);
    if (archive?.change?.deadband && !archive.change.masked)
      checkArchiveDeadband(node, archive.change.deadband, findings);
    const labels = enumeration === undefined ? undefined : enums[enumeration];
    if (labels) checkEnumeration(node, dataType, labels, findings);
  }
}
