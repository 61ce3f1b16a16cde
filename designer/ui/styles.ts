import { css } from 'lit';
import { controls } from '../../viewer/shell/controls.ts';

/** The operator's controls, made dense, and the pieces that every panel is built of. */
export const dense = [
  controls,
  css`
    * {
      scrollbar-width: thin;
      scrollbar-color: var(--line-strong) transparent;
    }
    [hidden] {
      display: none !important;
    }
    .icon svg {
      width: 16px;
      height: 16px;
    }
    button {
      gap: 6px;
      padding: 0 10px;
    }
    button.quiet {
      padding: 0 8px;
    }
    button.tool {
      flex: none;
      padding: 0;
      border-color: transparent;
      background-color: transparent;
      color: var(--ink-soft);
    }
    button.tool:hover:enabled {
      color: var(--ink);
    }
    button.tool:disabled {
      opacity: 0.35;
    }
    button.tool[aria-pressed='true'] {
      background-color: var(--accent-soft);
      color: var(--accent);
    }
    button.danger {
      border-color: var(--danger);
      background-color: var(--danger);
      color: var(--on-accent);
    }
    :focus-visible {
      outline-offset: -1px;
    }
    input,
    select,
    textarea {
      width: 100%;
      min-width: 0;
      height: var(--control-height);
      padding: 0 8px;
      border: 1px var(--field-line-style, solid) var(--field-line, transparent);
      border-radius: var(--radius);
      background: var(--surface-soft);
      color: inherit;
      font: inherit;
      font-weight: 400;
      text-overflow: ellipsis;
    }
    select {
      padding: 0 4px;
    }
    option {
      background: var(--surface);
      color: var(--ink);
      font-style: normal;
    }
    textarea {
      height: auto;
      padding: 6px 8px;
      resize: vertical;
    }
    :is(input, select, textarea):hover {
      border-color: var(--line-strong);
    }
    ::placeholder {
      color: var(--ink-soft);
      opacity: 0.8;
    }
    input:is([type='checkbox'], [type='radio']) {
      width: 14px;
      height: 14px;
      margin: 0;
      accent-color: var(--accent);
    }
    label.check {
      display: flex;
      align-items: center;
      gap: 8px;
      font-weight: 400;
    }
    h2 {
      font-size: 15px;
    }
    h3 {
      margin: 0;
      font-size: 12px;
      font-weight: 620;
    }
    code {
      font: 11.5px/1.5 var(--mono);
    }
    kbd {
      color: var(--ink-soft);
      font: inherit;
      white-space: nowrap;
    }
    .row {
      display: flex;
      align-items: center;
      gap: 4px;
      min-width: 0;
    }
    .grow {
      flex: 1;
      min-width: 0;
    }
    .clip {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    section {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 8px;
      padding: 12px;
      border-bottom: 1px solid var(--line);
    }
    .form {
      display: grid;
      grid-template-columns: 64px minmax(0, 1fr);
      gap: 6px 8px;
      align-items: start;
    }
    .form > span {
      color: var(--ink-soft);
      line-height: var(--control-height);
      white-space: nowrap;
    }
    .form > .check {
      min-height: var(--control-height);
    }
    .pair {
      display: grid;
      grid-template-columns: repeat(2, minmax(0, 1fr));
      gap: 6px 8px;
    }
    .empty {
      display: grid;
      justify-items: center;
      gap: 8px;
      padding: 32px 20px;
      color: var(--ink-soft);
      text-align: center;
    }
    .empty > .icon svg {
      width: 28px;
      height: 28px;
      stroke-width: 1.4;
    }
    .empty button:not(.primary) {
      color: var(--ink);
    }
    .error {
      color: var(--danger);
    }
    .warning {
      color: var(--warning);
    }
    [role='tablist'] {
      display: flex;
      flex: none;
      padding: 0 4px;
      border-bottom: 1px solid var(--line);
    }
    [role='tab'] {
      height: 39px;
      padding: 0 8px;
      border: 0;
      border-radius: 0;
      background-color: transparent;
      color: var(--ink-soft);
    }
    [role='tab'][aria-selected='true'] {
      box-shadow: inset 0 -2px var(--accent);
      color: var(--ink);
    }
    .segments {
      display: inline-flex;
      padding: 2px;
      border-radius: 7px;
      background: var(--surface-soft);
    }
    .segments button {
      min-height: 24px;
      border: 0;
      background-color: transparent;
      color: var(--ink-soft);
    }
    .segments button[aria-pressed='true'] {
      background-color: var(--surface);
      box-shadow: 0 0 0 1px var(--line-strong);
      color: var(--ink);
    }
    .count {
      min-width: 16px;
      padding: 0 4px;
      border-radius: 8px;
      background: var(--accent-soft);
      color: var(--accent);
      font-size: 11px;
      text-align: center;
    }
    .item {
      display: flex;
      align-items: center;
      gap: 6px;
      height: 28px;
      padding: 0 4px 0 8px;
      cursor: default;
      user-select: none;
    }
    .item > .icon {
      color: var(--ink-soft);
    }
    .item:hover {
      background: var(--hover);
    }
    .item[aria-selected='true'] {
      background: var(--accent-soft);
    }
    .item button.tool {
      min-width: 22px;
      min-height: 22px;
    }
    .item button.tool svg {
      width: 14px;
      height: 14px;
    }
    .item:not(:hover, :focus-within) .on-hover {
      display: none;
    }
    .search {
      flex: none;
      padding: 8px;
    }
    .floating {
      position: fixed;
      inset: auto;
      margin: 0;
      padding: 4px;
      border: 0;
      border-radius: 8px;
      background: var(--surface);
      color: var(--ink);
      box-shadow: var(--shadow);
      outline: none;
    }
  `,
];

/** For a panel that fills its place, with one part that scrolls. */
export const column = css`
  :host {
    display: flex;
    flex-direction: column;
    flex: 1;
    min-height: 0;
  }
  .scroll {
    flex: 1;
    min-height: 0;
    overflow: hidden auto;
  }
`;
