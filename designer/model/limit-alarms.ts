import { alarmLimitsOf, type LimitSettings } from '../../shared/model/alarm-limits.ts';
import { applyEdits, type KeyEdit } from '../../shared/model/key-edits.ts';
import { isSameKey, startsWith, valueAt, type KeyPath } from '../../shared/model/key-path.ts';
import { mergeLayers } from '../../shared/model/layout/layers.ts';
import type { Layout, LayoutNode } from '../../shared/model/layout/layout.ts';
import type { TagSettings } from '../../shared/model/project-schema.ts';
import { freshName } from '../edits/new-markup.ts';
import { settingEdits } from './model-edits.ts';

/** The edits of one step, and what the engineer is told of those that they did not ask for. */
export interface LimitChange {
  readonly edits: readonly KeyEdit[];
  readonly notice?: string;
}

interface Draft {
  readonly definition: unknown;
  readonly layout: Layout;
}

/**
 * Sets or resets a tag's limits, or one key of them, and keeps its alarm in step. Limits alone raise no alarm, and
 * an alarm of `kind: limits` on a tag with no `limits` is an error.
 */
export function changeLimits(draft: Draft, node: LayoutNode, key: KeyPath, value: unknown): LimitChange {
  const edits = settingEdits(draft.definition, node, key, value);
  const edited = applyEdits(draft.definition, edits);
  const limits = limitsIn(edited, node);
  const hadLimit = alarmLimitsOf(node.settings.limits).length > 0;
  const hasLimit = alarmLimitsOf(limits).length > 0;
  if (hasLimit) return hadLimit ? { edits } : withAlarm(draft.layout, node, edits);
  if (!hadLimit && limits) return { edits };

  // An alarm with settings of its own outlasts an emptied field, because another limit may be about to follow.
  const isWholeGroup = key.length === 1;
  const heirs = heirsOf(draft.layout, node);
  const spare = limitAlarmsOf(node.settings).filter(
    (name) => (isWholeGroup || isPlain(node, name)) && isOnlyFor(node, name, heirs),
  );
  const removals: KeyEdit[] = [];
  for (const name of spare)
    removals.push(...settingEdits(applyEdits(edited, removals), node, ['alarms', name], undefined));

  const isStillNeeded = [node, ...heirs].some(
    (each) =>
      !limitsIn(edited, each) &&
      (limitAlarmsOf(each.settings).some((name) => !spare.includes(name) && !isMasked(each, name)) ||
        isWatchedBySummary(draft.layout, each)),
  );
  if (isStillNeeded)
    return {
      edits: [...edits, ...removals, { at: [...node.at, 'limits'], value: {} }],
      notice: 'The limits stay, empty, because an alarm still refers to them.',
    };
  const notice =
    spare.length > 0 ? `The alarm "${spare.join('", "')}" was removed with the last limit.` : undefined;
  return { edits: [...edits, ...removals], notice };
}

function withAlarm(layout: Layout, node: LayoutNode, edits: readonly KeyEdit[]): LimitChange {
  if (limitAlarmsOf(node.settings).length > 0) return { edits };
  // An instance that has such an alarm already overrides one of the same name, and so does not get a second.
  const [usual = 'limits'] = heirsOf(layout, node).flatMap(({ settings }) => limitAlarmsOf(settings));
  const name = freshName(usual, Object.keys(node.settings.alarms ?? {}));
  return {
    edits: [...edits, { at: [...node.at, 'alarms', name], value: { kind: 'limits' } }],
    notice: `Added the alarm "${name}". Mask it if the limits are only for colouring.`,
  };
}

/** A node's limits, with those that it inherits, as an edited definition has them. */
function limitsIn(definition: unknown, { expansion }: LayoutNode): LimitSettings | undefined {
  const layers = expansion.layers.flatMap(({ at }) => {
    const limits = valueAt(definition, [...at, 'limits']) as LimitSettings | undefined;
    return limits ? { at, definition: { limits } } : [];
  });
  return mergeLayers(layers).limits;
}

function limitAlarmsOf({ alarms }: TagSettings): string[] {
  return Object.keys(alarms ?? {}).filter((name) => valueAt(alarms, [name, 'kind']) === 'limits');
}

function isMasked({ settings }: LayoutNode, name: string): boolean {
  return valueAt(settings.alarms, [name, 'masked']) === true;
}

function isPlain({ settings }: LayoutNode, name: string): boolean {
  return Object.keys(settings.alarms?.[name] ?? {}).every((key) => key === 'kind' || key === 'masked');
}

/** The other tags and types that take settings from a node, as instances do from their type. */
function heirsOf(layout: Layout, node: LayoutNode): LayoutNode[] {
  let isShared = node.at[0] === 'types';
  for (let each: LayoutNode | undefined = node; each; each = each.parent)
    isShared ||= each.settings.count !== undefined && each.number === undefined;
  const heirs: LayoutNode[] = [];
  for (const each of isShared ? layout.everything() : [])
    if (each.settings.link === undefined && each.expansion.layers.some(({ at }) => isSameKey(at, node.at)))
      heirs.push(each);
  return heirs;
}

/** Whether the node alone writes an alarm, and no heir has limits of its own that the alarm watches. */
function isOnlyFor(node: LayoutNode, name: string, heirs: readonly LayoutNode[]): boolean {
  const writesElsewhere = ({ expansion }: LayoutNode, key: KeyPath): boolean =>
    expansion.layers.some(
      ({ at, definition }) => !isSameKey(at, node.at) && valueAt(definition, key) !== undefined,
    );
  const inherited = new Set(node.expansion.layers.map(({ at }) => at.join('\n')));
  const hasOwnLimits = ({ expansion }: LayoutNode): boolean =>
    expansion.layers.some(({ at, definition }) => definition.limits && !inherited.has(at.join('\n')));
  return ![node, ...heirs].some((each) => writesElsewhere(each, ['alarms', name]) || hasOwnLimits(each));
}

const summaries = new WeakMap<Layout, ReadonlySet<string | undefined>>();

/** A summary of `kind: limits` needs `limits` on every tag of the type that it watches. */
function isWatchedBySummary(layout: Layout, { at, dataType, expansion }: LayoutNode): boolean {
  if (!startsWith(at, ['tags'])) return false;
  let watched = summaries.get(layout);
  if (!watched) {
    const types = new Set<string | undefined>();
    for (const { settings } of layout.descendants(layout.root))
      if (settings.summary?.kind === 'limits') types.add(settings.summary.type);
    summaries.set(layout, (watched = types));
  }
  return [dataType, ...(expansion.types ?? [])].some((type) => watched.has(type));
}
