import { isSameKey, startsWith, valueAt, type KeyPath } from '../../shared/model/key-path.ts';
import { placeOf } from '../../shared/model/layout/layers.ts';
import type { LayoutNode } from '../../shared/model/layout/layout.ts';
import type { Problem } from '../../shared/model/problem.ts';
import type { TagSettings } from '../../shared/model/project-schema.ts';
import type { Studio } from '../state/studio.ts';
import { keysLeftBehind } from './connections/drivers.ts';
import { entryOfKey, shownPath } from './entries.ts';
import { changeLimits } from './limit-alarms.ts';
import { inheritedLayers, inheritedSettings, isBuiltIn, settingEdits } from './model-edits.ts';

/** What a form edits: the keys at one place of the model, with what they inherit. */
export class FormSubject {
  readonly studio: Studio;
  readonly at: KeyPath;
  /** Present for a tag, a type or a member. */
  readonly node: LayoutNode | undefined;
  readonly isReadOnly: boolean;
  readonly #inherited: unknown;

  constructor(studio: Studio, at: KeyPath, node?: LayoutNode) {
    this.studio = studio;
    this.at = at;
    this.node = node;
    this.isReadOnly = isBuiltIn(at, studio.model.source?.builtIn);
    this.#inherited = node && inheritedSettings(node);
  }

  own(key: KeyPath): unknown {
    return valueAt(this.studio.model.definition, [...this.at, ...key]) ?? undefined;
  }

  inherited(key: KeyPath): unknown {
    return valueAt(this.#inherited, key);
  }

  /** Its own value, or else the one that it inherits and that still applies. */
  value(key: KeyPath): unknown {
    return this.own(key) ?? valueAt(this.node?.settings, key);
  }

  /** The type or the array that a setting is inherited from. */
  originOf([key = '', ...inner]: KeyPath): string {
    const at = this.node
      ? placeOf(inheritedLayers(this.node), key as keyof TagSettings, ...inner.map(String))
      : [];
    return at[0] === 'types' ? String(at[1]) : shownPath(entryOfKey(at).name);
  }

  /** The problems of exactly this key, or of anything inside it. */
  problems(key: KeyPath, reach: 'own' | 'inside'): Problem[] {
    const matches = reach === 'own' ? isSameKey : startsWith;
    return this.studio.model.verdict.problems.filter(
      (problem) => problem.key && matches(problem.key.at, [...this.at, ...key]),
    );
  }

  /** `undefined` resets the key. With `isTyping`, a run of changes is one step of undo. */
  set(key: KeyPath, value: unknown, isTyping = false): void {
    const { node, studio } = this;
    if (node && key[0] === 'limits') {
      const { edits, notice } = changeLimits(studio.model, node, key, value);
      studio.model.edit(this.#labelOf(key), edits);
      if (notice !== undefined && edits.length > 0) studio.messages.tell(notice);
      return;
    }
    const holder = key.slice(0, -1);
    // An empty group would say nothing, and one with a required key would be a mistake.
    if (
      !node &&
      value === undefined &&
      holder.length > 0 &&
      Object.keys(this.own(holder) ?? {}).join() === key.at(-1) &&
      this.at.length === 0
    ) {
      this.set(holder, undefined);
      return;
    }
    const stale = node ? keysLeftBehind(studio.model.definition, node, key, value) : [];
    this.setAll([[key, value], ...stale.map((each) => [each, undefined] as const)], isTyping);
  }

  /** Gives one entry of a group, such as an alarm, another name. `kind` is for the refusal: "an alarm". */
  rename([group, name]: readonly [string, string], typed: string, kind: string): void {
    const to = typed.trim();
    if (this.value([group, to]) !== undefined) this.studio.messages.fail(`There already is ${kind} "${to}"`);
    else if (to !== '')
      this.setAll([
        [[group, to], this.own([group, name])],
        [[group, name], undefined],
      ]);
  }

  setAll(changes: readonly (readonly [KeyPath, unknown])[], isTyping = false): void {
    const {
      node,
      at,
      studio: { model },
    } = this;
    const [key = []] = changes[0] ?? [];
    const edits = changes.flatMap(([each, value]) =>
      node && (value !== undefined || changes.length === 1)
        ? settingEdits(model.definition, node, each, value)
        : { at: [...at, ...each], value },
    );
    model.edit(this.#labelOf(key), edits, isTyping ? [...at, ...key].join('\n') : undefined);
  }

  #labelOf([setting]: KeyPath): string {
    const { node, at } = this;
    return `Change ${String(setting)} of ${node ? shownPath(node.path) : String(at.at(-1) ?? 'the project')}`;
  }
}
