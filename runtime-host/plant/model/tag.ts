import { isReadOnlyAddress, storageOf } from '../../../shared/drivers/addresses.ts';
import type { Base } from '../../../shared/model/layout/base.ts';
import type { TagSettings } from '../../../shared/model/project-schema.ts';
import { ROOT_PATH } from '../../../shared/model/tag-path.ts';
import type { AlarmMarks, DataType, TagDescription, TagState, TagView } from '../../../shared/model/tag.ts';
import { describeTemplate, type TagTemplate } from '../../../shared/model/templates/template.ts';
import type { DevicePoint } from '../../drivers/driver.ts';
import { addressOf, baseOf, type ConnectionKinds, connectionOf } from './addresses.ts';
import { type Behaviour, behaviourOf, type Rules, type Source } from './behaviour.ts';
import { Flag, type Past, StateTable } from './state-table.ts';

/** What the members of one tag know of their surroundings. */
export interface Holder {
  readonly path: string;
  /** The sum of the bases around them. */
  readonly base: Base;
  readonly connections: ConnectionKinds;
  readonly states: StateTable;
}

/**
 * One tag of a model. It is small, because all that describes it is in its template and its state is in a table.
 * Apart from that state it never changes. An edit makes a new `Tag` for each one that it touches, and keeps the others.
 */
export class Tag implements TagView {
  /** It outlasts edits and renames, for as long as the tag keeps its type and its source. */
  readonly id: number;
  readonly template: TagTemplate;
  readonly behaviour: Behaviour;
  readonly holder: Holder;
  #members: readonly Tag[] | SomeMembers | undefined;
  #description: TagDescription | undefined;

  constructor(template: TagTemplate, holder: Holder, id = holder.states.add(), members?: readonly Tag[]) {
    this.id = id;
    this.template = template;
    this.behaviour = behaviourOf(template.traits);
    this.holder = holder;
    this.#members = members;
  }

  get path(): string {
    return childPath(this.holder.path, this.template.name);
  }

  /** For a link, this is only what stands beside it. `Model.describe` adds what it has from its target. */
  get description(): TagDescription {
    return (this.#description ??= describeTemplate(this.template, this.path));
  }

  get settings(): TagSettings {
    return this.template.traits.settings;
  }

  get dataType(): DataType | undefined {
    return this.behaviour.dataType;
  }

  /** Absent on a folder, an object or a link. */
  get source(): Source | undefined {
    return this.behaviour.source;
  }

  get rules(): Rules {
    return this.behaviour.rules;
  }

  /** They are made when they are first asked for, so a check pays only for the instances that it looks into. */
  get members(): readonly Tag[] {
    const list = this.template.members;
    if (!list) return NO_MEMBERS;
    const known = this.#members;
    if (known && !(known instanceof SomeMembers)) return known;
    return (this.#members = list.items.map((_template, index) => this.memberAt(index)));
  }

  get memberNames(): readonly string[] {
    return this.template.members?.items.map(({ name }) => name) ?? [];
  }

  member(name: string): Tag | undefined {
    const index = this.template.members?.indexOf(name) ?? -1;
    return index === -1 ? undefined : this.memberAt(index);
  }

  /** `index` is a place in the list of its template's members. */
  memberAt(index: number): Tag {
    const members = (this.#members ??= new SomeMembers(this));
    const member = members.at(index);
    if (!member) throw new Error(`${this.path} has no member in the place ${index}.`);
    return member;
  }

  /** The name of the connection that it is read through. */
  get connection(): string | undefined {
    const { template, holder } = this;
    return this.source?.kind === 'device' ? connectionOf(template, baseOf(template, holder.base)) : undefined;
  }

  /** Where its value lives in a device. It is worked out anew each time. */
  get point(): DevicePoint | undefined {
    const { id, template, holder, dataType, path } = this;
    if (this.source?.kind !== 'device' || !dataType) return undefined;
    const base = baseOf(template, holder.base);
    const connection = connectionOf(template, base) ?? '';
    const kind = holder.connections[connection];
    if (!kind) return undefined;
    const address = addressOf(template, base, kind.driver, () => path);
    const isReadOnly = kind.readOnly === true || isReadOnlyAddress(kind.driver, address);
    return { id, path, connection, address, dataType, isReadOnly };
  }

  /** How its device stores the value, such as `int16`. Many protocols do not tell beforehand. */
  get storage(): string | undefined {
    const { point } = this;
    const kind = point && this.holder.connections[point.connection];
    return kind && storageOf(kind.driver, point.address);
  }

  /** A copy of its present state. Only the scan changes it. */
  get state(): TagState {
    return this.holder.states.read(this.id);
  }

  set state(state: TagState) {
    this.holder.states.write(this.id, state);
  }

  get quality(): number {
    return this.holder.states.qualityOf(this.id);
  }

  /** Differs from an earlier one if the tag has been given a state since, forced or not. */
  get revision(): number {
    return this.holder.states.revisionOf(this.id);
  }

  /** While it is forced, the state that it would have had. */
  get unforced(): TagState | undefined {
    return this.holder.states.extrasOf(this.id)?.unforced;
  }

  set unforced(state: TagState | undefined) {
    this.holder.states.extrasFor(this.id).unforced = state;
    this.holder.states.touch(this.id);
  }

  get past(): Past | undefined {
    return this.holder.states.extrasOf(this.id)?.past;
  }

  set past(past: Past | undefined) {
    this.holder.states.extrasFor(this.id).past = past;
  }

  /** The alarm marks that its tally last produced. They are part of each state of the tag. */
  get marks(): AlarmMarks | undefined {
    return this.holder.states.extrasOf(this.id)?.marks;
  }

  set marks(marks: AlarmMarks | undefined) {
    this.holder.states.extrasFor(this.id).marks = marks;
    this.holder.states.touch(this.id);
  }

  /** Whether logic reads its `delta`. */
  get tracksDelta(): boolean {
    return this.holder.states.has(this.id, Flag.tracksDelta);
  }

  set tracksDelta(isTracked: boolean) {
    this.holder.states.set(this.id, Flag.tracksDelta, isTracked);
  }

  /** Whether a procedure waits for samples that change nothing but the time, or not even that. */
  get tracksSamples(): boolean {
    return this.holder.states.has(this.id, Flag.tracksSamples);
  }

  set tracksSamples(isTracked: boolean) {
    this.holder.states.set(this.id, Flag.tracksSamples, isTracked);
  }
}

const NO_MEMBERS: readonly Tag[] = [];

/** Those members of a tag that have been asked for so far. */
class SomeMembers {
  readonly #templates: readonly TagTemplate[];
  readonly #holder: Holder;
  readonly #made: Tag[] = [];

  constructor({ template, holder }: Tag) {
    this.#templates = template.members?.items ?? [];
    this.#holder = holderOf(template, holder);
  }

  at(index: number): Tag | undefined {
    const template = this.#templates[index];
    return template && (this.#made[index] ??= new Tag(template, this.#holder));
  }
}

function childPath(holder: string, name: string): string {
  return holder === ROOT_PATH ? name : `${holder}.${name}`;
}

/** What a tag with this template is to its members. */
export function holderOf(template: TagTemplate, { path, base, connections, states }: Holder): Holder {
  return { path: childPath(path, template.name), base: baseOf(template, base), connections, states };
}

export function holderOfRoot(connections: ConnectionKinds, states = new StateTable()): Holder {
  return { path: ROOT_PATH, base: {}, connections, states };
}
