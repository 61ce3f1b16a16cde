import { isReadOnlyAddress } from '../../../shared/drivers/addresses.ts';
import { kindOfReading } from '../../../shared/grammar/check-kinds.ts';
import type { ValueKind } from '../../../shared/grammar/functions.ts';
import { GrammarError } from '../../../shared/grammar/grammar-error.ts';
import type { PathReference } from '../../../shared/grammar/path-reference.ts';
import { checkKinds } from '../../../shared/grammar/procedures/check-procedure.ts';
import type { PathUse, Procedure } from '../../../shared/grammar/procedures/procedure.ts';
import { explainUnknownPath } from '../../../shared/model/catalogue.ts';
import { inSetting, SettingError } from '../../../shared/model/setting-error.ts';
import type { Steps } from '../../../shared/model/steps.ts';
import { joinPath } from '../../../shared/model/tag-path.ts';
import type { Model } from '../model/model.ts';
import type { Tag } from '../model/tag.ts';
import { filterOfAlarms } from './link-alarms.ts';
import { attempt, type Linking } from './linking.ts';
import { contextOf, findTag, prepareReading } from './references.ts';

/** The kinds of tags that each procedure has been found to work with. */
type CheckedKinds = Map<Procedure, Set<string>>;

/** Ties every procedure to its tags, and checks all that it does with them. */
export function* linkProcedures(linking: Linking, tags: Iterable<Tag>): Steps {
  const checked: CheckedKinds = new Map();
  const alarms = filterOfAlarms();
  for (const tag of tags) {
    for (const [index, settings] of tag.settings.procedures?.entries() ?? []) {
      attempt(linking, tag, () => {
        const { model, compiler } = linking;
        const { path } = tag;
        const { procedure, calendar } = compiler.procedure(settings, index);
        const watched = model.links.get(tag) ?? tag;
        const { on } = settings;
        const trigger = ['procedures', String(index), 'on'] as const;
        if ((on === 'change' || on === 'any-change' || on === 'update') && !watched.source)
          throw new SettingError(
            `${path} has no value that could change; put the procedure on one of its members`,
            trigger,
            0,
          );
        if (on === 'event' && !model.tallies.has(watched) && alarms.count(watched.template) === 0)
          linking.report(
            tag,
            new SettingError(`${path} has no alarms, so this procedure never runs`, trigger, 0),
            'warning',
          );
        if (on === 'any-change' || on === 'update') model.samplesAwaited.add(watched);
        const named = inSetting(['procedures', String(index), 'run'], () =>
          bindProcedure(model, tag, procedure.syntax, checked),
        );
        model.routines.push({
          path,
          number: index + 1,
          settings,
          procedure,
          calendar,
          watched,
          tags: named,
          history: {},
        });
      });
    }
    yield;
  }
}

function bindProcedure(model: Model, owner: Tag, procedure: Procedure, checked: CheckedKinds): Tag[] {
  const context = contextOf(owner);
  const tags: Tag[] = [];
  /** Every tag that each path can stand for. That of a loop's variable stands for many. */
  const possible = new Map<PathReference, readonly Tag[]>();
  for (const [path, use] of procedure.uses) {
    const { access, offset } = use;
    if (access.kind === 'tag')
      possible.set(path, [(tags[access.index] = findTag(model, path, context, offset))]);
    if (access.kind === 'item') {
      const items = (possible.get(access.list) ?? []).flatMap((list) => model.itemsOf(list, 'possible'));
      possible.set(
        path,
        items.map((item) => findMember(model, item, access.names, offset)),
      );
    }
    for (const tag of possible.get(path) ?? []) checkUse(model, tag, path, use);
  }

  const kinds = new Map(Array.from(possible, ([path, each]) => [path, commonKind(each, path)]));
  const signature = [...kinds.values()].join();
  const signatures = checked.get(procedure) ?? new Set();
  if (!signatures.has(signature)) checkKinds(procedure, (path) => kinds.get(path));
  checked.set(procedure, signatures.add(signature));
  return tags;
}

function findMember(model: Model, item: Tag, names: readonly string[], offset: number): Tag {
  const path = joinPath(item.path, ...names);
  const member = model.find(path);
  if (!member) throw new GrammarError(explainUnknownPath(model, path), offset);
  return member;
}

function commonKind(tags: readonly Tag[], { attribute }: PathReference): ValueKind | undefined {
  const [kind, other] = new Set(tags.map(({ dataType }) => kindOfReading(dataType, attribute)));
  return other ? undefined : kind;
}

function checkUse(model: Model, tag: Tag, path: PathReference, { role, offset }: PathUse): void {
  if (role === 'read' || role === 'write') prepareReading(model, tag, path, offset);
  const { source } = tag;
  if (role === 'write' && source?.kind !== 'memory' && !isWritableInDevice(tag)) {
    const reason = source?.kind === 'device' ? 'its device only gives it' : 'it is calculated';
    throw new GrammarError(`${tag.path} cannot be assigned: ${reason}`, offset);
  }
  if (role === 'list' && source && tag.members.length === 0 && !model.lists.has(tag))
    throw new GrammarError(`${tag.path} is a single value; expected a list or an object`, offset);
}

/** A connection that is only set to be read-only refuses the write when it comes, so that the setting breaks no model. */
function isWritableInDevice({ point, holder }: Tag): boolean {
  const driver = point && holder.connections[point.connection]?.driver;
  return point !== undefined && driver !== undefined && !isReadOnlyAddress(driver, point.address);
}
