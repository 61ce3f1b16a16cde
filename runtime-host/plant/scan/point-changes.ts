import { isEqual } from '../../../shared/model/is-equal.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import type { DevicePoint, PointChange } from '../../drivers/driver.ts';
import type { Model } from '../model/model.ts';
import { TagSet } from '../model/tag-set.ts';
import type { Tag } from '../model/tag.ts';
import type { PreparedModel } from './prepare-model.ts';
import { hasSamePath } from './renew-tags.ts';

/** What a connection's driver must be told of an edit. */
interface Gathered {
  readonly added: Tag[];
  readonly removed: Set<number>;
}

/** The change of each connection's points. One that `startsAnew` gets all of its points. */
export function* pointChangesOf(
  before: Model,
  { definition, model, byId, changed, origins, dropped }: PreparedModel,
  startsAnew: (connection: string) => boolean,
): Steps<Map<string, PointChange>> {
  const gathered = new Map<string | undefined, Gathered>();
  const anew = new Set<string | undefined>();
  for (const name of Object.keys(definition.connections)) {
    gathered.set(name, { added: [], removed: new Set() });
    if (startsAnew(name)) anew.add(name);
  }
  const ofRunning = ({ connection }: Tag): Gathered | undefined =>
    anew.has(connection) ? undefined : gathered.get(connection);

  let count = 0;
  for (const tag of anew.size > 0 ? model.tags.values() : []) {
    const { connection } = tag;
    if (anew.has(connection)) gathered.get(connection)?.added.push(tag);
    if (count++ % 64 === 0) yield;
  }
  if (anew.size < gathered.size) {
    for (const tag of dropped) {
      ofRunning(tag)?.removed.add(tag.id);
      if (count++ % 64 === 0) yield;
    }
    const replace = (tag: Tag): void => {
      const change = ofRunning(tag);
      if (!change || change.removed.has(tag.id)) return;
      change.removed.add(tag.id);
      change.added.push(tag);
    };
    const fresh = new TagSet();
    for (const [index, tag] of changed.entries()) {
      const old = origins[index];
      if (old?.id !== tag.id) {
        ofRunning(tag)?.added.push(tag);
        fresh.add(tag);
      } else if (!isReadAlike(old, tag)) replace(tag);
      if (count++ % 64 === 0) yield;
    }
    // A procedure that waits for every sample needs its driver to repeat them.
    for (const tag of model.samplesAwaited) if (!tag.tracksSamples && !fresh.has(tag)) replace(tag);
    for (const { id } of before.samplesAwaited) {
      const tag = byId.get(id);
      if (tag && !model.samplesAwaited.has(tag)) replace(tag);
    }
  }

  const changes = new Map<string, PointChange>();
  for (const [name = '', { added, removed }] of gathered)
    if (added.length + removed.size > 0)
      changes.set(name, { added: { [Symbol.iterator]: () => pointsOf(added, model) }, removed });
  return changes;
}

/** New rules may need a first sample to start from, so a tag that gets any is read anew. */
function isReadAlike(old: Tag, tag: Tag): boolean {
  return hasSamePath(old, tag) && isEqual(old.rules, tag.rules);
}

/** They are made one at a time, so that a million of them never exist at once. */
function* pointsOf(tags: readonly Tag[], { samplesAwaited }: Model): Generator<DevicePoint> {
  for (const tag of tags) {
    const { point } = tag;
    const { filter, period } = tag.rules;
    const repeats = filter !== undefined || samplesAwaited.has(tag);
    if (point)
      yield repeats || period !== undefined
        ? { ...point, repeats, isFiltered: filter !== undefined, period }
        : point;
  }
}
