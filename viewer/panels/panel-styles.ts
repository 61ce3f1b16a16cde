import { css } from 'lit';

/** What the alarm list, the journal and the other panels have in common. */
export const panelStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    background: var(--surface);
    color: var(--ink);
  }
  .tools {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px;
    padding: 8px 12px;
  }
  .tools input {
    width: auto;
    font-size: inherit;
  }
  .tools [type='search'] {
    flex: 0 1 240px;
    min-width: 120px;
  }
  @media (max-height: 600px) {
    .tools {
      gap: 4px;
      padding: 4px;
    }
  }
  .spacer {
    flex: 1;
  }
  select {
    max-width: 100%;
    height: var(--control-height);
    padding: 0 8px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    font-weight: 400;
  }
  label.check {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: var(--control-height);
    font-weight: 400;
  }
  [type='checkbox'],
  .tools [type='checkbox'] {
    flex: none;
    width: 18px;
    height: 18px;
    margin: 0;
    accent-color: var(--accent);
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    padding: 0;
    font-weight: 550;
  }
  textarea {
    width: 100%;
    padding: 8px 12px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    font: inherit;
    font-size: 16px;
    font-weight: 400;
    resize: vertical;
  }
  [role='alert'] {
    padding: 8px 12px;
    border-radius: var(--radius);
    background: var(--danger-soft);
    color: var(--danger);
  }
  :host > [role='alert'] {
    margin: 0 12px 8px;
  }
  .page {
    flex: 1;
    min-height: 0;
    padding: 16px 24px 24px;
    overflow: auto;
  }
  h2 {
    font-size: 16px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  th,
  td {
    height: 36px;
    padding: 0 12px 0 0;
    border-bottom: 1px solid var(--line);
    text-align: left;
    overflow-wrap: anywhere;
  }
  th {
    color: var(--ink-soft);
    font-size: 12px;
    font-weight: 550;
  }
`;
