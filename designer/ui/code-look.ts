import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

export const CODE_LOOK = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '11.5px/18px var(--mono)' },
  '.cm-content': { padding: '4px 0', caretColor: 'var(--ink)' },
  '.cm-line': { padding: '0 2px 0 7px' },
  '.cm-placeholder': { color: 'var(--ink-soft)', font: '12px/18px var(--font)' },
  '.cm-tooltip': {
    border: '0',
    borderRadius: '6px',
    overflow: 'hidden',
    background: 'var(--surface)',
    boxShadow: 'var(--shadow)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    font: '11.5px var(--mono)',
    minWidth: '200px',
    maxHeight: '200px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': {
    display: 'flex',
    justifyContent: 'space-between',
    padding: '5px 8px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--accent-soft)',
    color: 'inherit',
  },
  '.cm-completionDetail': { marginLeft: '16px', color: 'var(--ink-soft)', font: '11.5px var(--font)' },
  '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: '700' },
});

/** Turns the line breaks of what is pasted into spaces. */
export const ONE_LINE = EditorState.transactionFilter.of((transaction) =>
  transaction.newDoc.lines > 1
    ? {
        changes: {
          from: 0,
          to: transaction.startState.doc.length,
          insert: transaction.newDoc.toString().replace(/\s*\n\s*/g, ' '),
        },
      }
    : transaction,
);
