import type { CssNode, List, Selector } from 'css-tree';
// The package's main entry also loads the grammar of every CSS property, which is large and not needed.
import generate from 'css-tree/generator';
import parse from 'css-tree/parser';
import walk from 'css-tree/walker';
import { replaceUrlIds } from '../../document/references.ts';

export interface StyleScope {
  readonly prefix: string;
  /** The classes that the symbol is drawn with. */
  readonly drawnClasses: ReadonlySet<string>;
  /** Classes that a binding may add keep their names. `all` when they cannot be known. */
  readonly boundClasses: ReadonlySet<string> | 'all';
  readonly ids: ReadonlySet<string>;
  readonly renameId: (id: string) => string;
}

export function scopedClass(name: string, { prefix, boundClasses }: StyleScope): string {
  return boundClasses !== 'all' && boundClasses.has(name) ? name : `${prefix}--${name}`;
}

/**
 * The rules of a library's style sheet that concern one symbol, rewritten to match nothing else. Every selector
 * gains the class `prefix`, which all of the symbol's elements then carry, so their order of precedence holds.
 */
export function scopeStyleSheet(css: string, scope: StyleScope): string {
  const sheet = parse(css, { parseValue: false, parseAtrulePrelude: false });
  const animations = new Set<string>();
  walk(sheet, {
    visit: 'Atrule',
    enter(rule, item, list) {
      if (rule.name === 'import') list.remove(item);
      if (rule.name !== 'keyframes' || rule.prelude?.type !== 'Raw') return;
      animations.add(rule.prelude.value.trim());
      rule.prelude.value = `${scope.prefix}--${rule.prelude.value.trim()}`;
    },
  });
  walk(sheet, {
    visit: 'Rule',
    enter(rule, item, list) {
      if (this.atrule?.name === 'keyframes') return;
      if (rule.prelude.type === 'SelectorList') keepSelectors(rule.prelude.children, scope);
      if (rule.prelude.type !== 'SelectorList' || rule.prelude.children.isEmpty) list.remove(item);
    },
  });
  walk(sheet, {
    visit: 'Declaration',
    enter({ property, value }) {
      if (value.type !== 'Raw' || !property.startsWith('animation')) return;
      value.value = value.value.replace(/[\w-]+/g, (word) =>
        animations.has(word) ? `${scope.prefix}--${word}` : word,
      );
    },
  });
  return replaceUrlIds(generate(sheet), scope.renameId);
}

function keepSelectors(selectors: List<CssNode>, scope: StyleScope): void {
  selectors.forEach((selector, item) => {
    if (selector.type === 'Selector' && canMatch(selector, scope)) rewrite(selector, scope);
    else selectors.remove(item);
  });
}

function canMatch({ children }: Selector, { drawnClasses, boundClasses, ids }: StyleScope): boolean {
  return !children.some((part) => {
    if (part.type === 'IdSelector') return !ids.has(part.name);
    return (
      part.type === 'ClassSelector' &&
      !drawnClasses.has(part.name) &&
      boundClasses !== 'all' &&
      !boundClasses.has(part.name)
    );
  });
}

function rewrite(selector: Selector, scope: StyleScope): void {
  walk(selector, (part) => {
    if (part.type === 'IdSelector') part.name = scope.renameId(part.name);
    if (part.type === 'ClassSelector' && scope.drawnClasses.has(part.name))
      part.name = scopedClass(part.name, scope);
  });
  selector.children.appendData({ type: 'ClassSelector', name: scope.prefix });
}
