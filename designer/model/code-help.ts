import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import { FUNCTIONS } from '../../shared/grammar/functions.ts';
import { GrammarError } from '../../shared/grammar/grammar-error.ts';
import { parsePath } from '../../shared/grammar/parse-expression.ts';
import { resolvePath } from '../../shared/grammar/path-reference.ts';
import { KEYWORDS } from '../../shared/grammar/procedures/names.ts';
import { STAMPS } from '../../shared/grammar/stamps.ts';
import { isPlainName, quote } from '../../shared/grammar/tokens.ts';
import { ATTRIBUTES } from '../../shared/model/attributes.ts';
import type { Layout, LayoutNode } from '../../shared/model/layout/layout.ts';
import { parentPath } from '../../shared/model/tag-path.ts';
import { nodeAt } from './entries.ts';

export type CodeKind = 'formula' | 'procedure' | 'path';

const OF_PROCEDURES = ['log', 'elapsed', 'enableAlarms', 'disableAlarms'];
const LONGEST_CHAIN = 20;

/** The node that a path in the code of the tag at `self` leads to, through any links. */
function nodeOf(layout: Layout, text: string, self: string, depth = 0): LayoutNode | undefined {
  try {
    const path = resolvePath(parsePath(text), { current: parentPath(self), self });
    const node = path === undefined ? undefined : nodeAt(layout, path);
    const link = node?.settings.link;
    return node && link !== undefined && depth < LONGEST_CHAIN
      ? nodeOf(layout, link, node.path, depth + 1)
      : node;
  } catch (error) {
    if (error instanceof GrammarError) return undefined;
    throw error;
  }
}

/** Offers the names of the model as it is being edited, so that a tag can be used before it is applied. */
export function completeCode(
  context: CompletionContext,
  kind: CodeKind,
  layout: Layout,
  self: string,
): CompletionResult | null {
  const typed =
    context.matchBefore(/[@\p{L}_][\p{L}\p{N}_.]*/u) ??
    (context.explicit ? { from: context.pos, text: '' } : undefined);
  if (!typed) return null;
  const dot = typed.text.lastIndexOf('.');
  const owner =
    dot === -1 ? nodeAt(layout, parentPath(self)) : nodeOf(layout, typed.text.slice(0, dot), self);
  const members = Array.from(
    owner ? layout.members(owner).values() : [],
    ({ name, settings, dataType }): Completion => ({
      label: name,
      apply: isPlainName(name) ? name : `$${quote(name, '"')}`,
      detail: settings.caption ?? dataType ?? settings.type,
      boost: 2,
    }),
  );
  const calls =
    kind === 'path'
      ? []
      : [...Object.keys(FUNCTIONS), ...STAMPS.keys(), ...(kind === 'procedure' ? OF_PROCEDURES : [])];
  const variables = Array.from(
    context.state.doc.toString().matchAll(/\bvar\s+([\p{L}_][\p{L}\p{N}_]*)/gu),
    ([, label = '']) => ({ label, detail: 'variable' }),
  );
  const attributes = Object.entries(ATTRIBUTES).filter(
    ([, { needsValue }]) => kind !== 'path' && owner?.parent && (owner.dataType !== undefined || !needsValue),
  );
  const words: Completion[] =
    dot === -1
      ? [
          ...['me', '@root', '@1', ...(kind === 'procedure' ? KEYWORDS : [])].map((label) => ({ label })),
          ...variables,
          ...calls.map((label) => ({ label, apply: `${label}(`, detail: 'function', boost: -2 })),
        ]
      : attributes.map(([label]) => ({ label, detail: 'attribute' }));
  return { from: typed.from + dot + 1, options: [...members, ...words], validFor: /^[@\p{L}\p{N}_]*$/u };
}

const CLASSES = ['comment', 'text', 'number', 'keyword'];
const words = new MatchDecorator({
  regexp: new RegExp(
    String.raw`(//.*|/\*.*?\*/)|((?<!\$)(?:"[^"]*"|'[^']*'))|((?<![\p{L}\p{N}_@])\d[\w.]*)|(?<![\p{L}\p{N}_.])(${KEYWORDS.join('|')}|me|@root|@\d+)(?![\p{L}\p{N}_])|\$"[^"]*"`,
    'gu',
  ),
  decoration: ([, ...groups]) => Decoration.mark({ class: CLASSES[groups.findIndex(Boolean)] ?? '' }),
});

export const HIGHLIGHTING = ViewPlugin.define(
  (view) => ({
    decorations: words.createDeco(view),
    update(update: ViewUpdate) {
      this.decorations = words.updateDeco(update, this.decorations);
    },
  }),
  { decorations: ({ decorations }) => decorations },
);
