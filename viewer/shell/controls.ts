import { css } from 'lit';

/** The look of buttons, fields and dialogs in the operator's page. */
export const controls = css`
  * {
    box-sizing: border-box;
  }
  .icon {
    display: inline-flex;
    flex: none;
  }
  .icon svg {
    width: 18px;
    height: 18px;
    stroke-width: 1.8;
  }
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 8px;
    min-width: var(--control-height);
    min-height: var(--control-height);
    padding: 0 16px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    font-weight: 550;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover {
    background-image: linear-gradient(var(--hover), var(--hover));
  }
  button:disabled {
    opacity: 0.5;
    cursor: default;
  }
  button.primary {
    border-color: var(--accent);
    background-color: var(--accent);
    color: var(--on-accent);
  }
  button.quiet {
    padding: 0 12px;
    border-color: transparent;
    background-color: transparent;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
  label {
    display: grid;
    gap: 4px;
    font-weight: 550;
  }
  input {
    width: 100%;
    height: var(--control-height);
    padding: 0 12px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    font-size: 16px;
    font-weight: 400;
  }
  dialog,
  .card {
    width: min(400px, 100vw - 32px);
    padding: 24px;
    border: 0;
    border-radius: 10px;
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }
  dialog::backdrop {
    background: rgb(16 20 26 / 40%);
  }
  h1,
  h2,
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }
  h1,
  h2 {
    font-size: 18px;
    font-weight: 620;
  }
  code {
    font:
      12.5px/1.5 ui-monospace,
      monospace;
  }
  .stack {
    display: grid;
    gap: 16px;
  }
  .actions {
    display: flex;
    justify-content: flex-end;
    gap: 8px;
  }
  .soft {
    color: var(--ink-soft);
  }
`;
