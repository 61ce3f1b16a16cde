import { valueAt, type KeyFault, type KeyPath } from '../../../../shared/model/key-path.ts';
import type { Layer } from '../../../../shared/model/layout/layers.ts';
import { isInType, TYPES_FOLDER, type LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { TagDefinition } from '../../../../shared/model/project-schema.ts';
import { isDataType } from '../../../../shared/model/tag.ts';
import type { SettingError } from '../../../../shared/model/setting-error.ts';

export type SettingKey = SettingError['key'];

/** Gives a warning's words for a tag. It is called once for each place, however many tags share the place. */
export type Explain = (path: string) => string;

/** A list of imported tags can repeat one mistake thousands of times, which would bury all other problems. */
const MOST_OF_A_SETTING = 100;

/** What is known about one key, by the definition in which the key is written. */
interface Ledger {
  readonly setting: string;
  readonly mistakes: Map<TagDefinition, KeyFault>;
  readonly ignored: Map<TagDefinition, KeyFault>;
  readonly used: Set<TagDefinition>;
}

export function warningAt(at: KeyPath, message: string): KeyFault {
  return { at, message, severity: 'warning' };
}

/** Gathers the warnings about tags, one for each place in the files. */
export class Findings {
  readonly #ledgers = new Map<string, Ledger>();

  /**
   * Notes settings that together give a wrong result. The warning goes to the one that is written most specifically,
   * because the type is sound if it takes an override to spoil it. Among equals, it goes to the first.
   */
  mistake(node: LayoutNode, causes: readonly SettingKey[], explain: Explain): void {
    const ranks = causes.map((key) => rankOf(node, key));
    const rank = Math.max(...ranks);
    const key = causes[ranks.indexOf(rank)];
    const layer = node.expansion.layers[rank];
    if (key && layer) this.mistakeIn(layer, node, key, explain);
  }

  mistakeIn(layer: Layer, node: LayoutNode, key: SettingKey, explain: Explain): void {
    note(this.#ledgerOf(key).mistakes, layer, node, key, explain);
  }

  /**
   * Notes whether a tag uses a setting. `whyNot` is given if it does not. The warning stands only if no tag uses
   * the setting, because a type may offer what only some instances need. A type can count as a user, but an unused
   * setting in a type may still be waiting for its instances.
   */
  usage(node: LayoutNode, key: SettingKey, whyNot: Explain | false | undefined, holder = node): void {
    const layer = holder.expansion.layers[rankOf(holder, key)];
    if (!layer) return;
    const { used, ignored } = this.#ledgerOf(key);
    if (!whyNot) used.add(writtenIn(layer));
    else if (!isInType(node)) note(ignored, layer, node, key, whyNot);
  }

  get warnings(): KeyFault[] {
    const bySetting = new Map<string, KeyFault[]>();
    for (const { setting, mistakes, ignored, used } of this.#ledgers.values()) {
      const faults = bySetting.get(setting) ?? [];
      bySetting.set(setting, faults);
      for (const fault of mistakes.values()) faults.push(fault);
      for (const [definition, fault] of ignored) if (!used.has(definition)) faults.push(fault);
    }
    return [...bySetting].flatMap(([setting, faults]) => capped(setting, faults));
  }

  #ledgerOf(key: SettingKey): Ledger {
    const name = key.length === 1 ? key[0] : key.join('\n');
    let ledger = this.#ledgers.get(name);
    if (!ledger) {
      ledger = { setting: key[0], mistakes: new Map(), ignored: new Map(), used: new Set() };
      this.#ledgers.set(name, ledger);
    }
    return ledger;
  }
}

/** The index of the most specific layer that writes a key, or -1. */
function rankOf({ expansion: { layers } }: LayoutNode, key: SettingKey): number {
  return layers.findLastIndex(({ definition }) =>
    // The name of a type only leads to the layer that has the data type.
    key[0] === 'type' ? isDataType(definition.type ?? '') : valueAt(definition, key) !== undefined,
  );
}

function writtenIn({ written, definition }: Layer): TagDefinition {
  return written ?? definition;
}

function note(
  faults: Map<TagDefinition, KeyFault>,
  layer: Layer,
  node: LayoutNode,
  key: SettingKey,
  explain: Explain,
): void {
  if (faults.has(writtenIn(layer))) return;
  const path = isInType(node) ? node.path.slice(TYPES_FOLDER.length + 1) : node.path;
  faults.set(writtenIn(layer), warningAt([...layer.at, ...key], explain(path)));
}

function capped(setting: string, faults: readonly KeyFault[]): readonly KeyFault[] {
  const last = faults[MOST_OF_A_SETTING - 1];
  const more = faults.length - MOST_OF_A_SETTING;
  if (!last || more === 0) return faults;
  const message = `${last.message} (further warnings about "${setting}" that are not listed: ${more})`;
  return [...faults.slice(0, MOST_OF_A_SETTING - 1), { ...last, message }];
}
