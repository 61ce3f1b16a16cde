import { css } from 'lit';

export const formStyles = css`
  section {
    grid-template-columns: minmax(0, 992px);
  }
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(300px, 100%), 1fr));
    gap: 6px 20px;
    align-items: start;
  }
  .field {
    display: grid;
    grid-template-columns: 112px minmax(0, 1fr) 28px;
    column-gap: 4px;
    align-items: start;
  }
  .field > .name {
    color: var(--ink-soft);
    line-height: var(--control-height);
  }
  .field > p {
    grid-column: 2 / 4;
    margin-top: 2px;
  }
  .field .check {
    min-height: var(--control-height);
    font-size: 0;
  }
  .wide,
  .group {
    grid-column: 1 / -1;
  }
  select:has([value='']:checked) {
    color: var(--ink-soft);
  }
  .inherited > :not(.name) {
    --surface-soft: transparent;
    --field-line: var(--line-strong);
    --field-line-style: dashed;
    color: var(--ink-soft);
    font-style: italic;
  }
  .overridden > .name {
    color: var(--accent);
    font-weight: 620;
  }
  .role mnemo-field,
  .ends mnemo-field {
    flex: 1;
  }
  .group {
    display: grid;
    gap: 6px;
    margin: 2px -12px;
    padding: 4px 11px 10px;
    border: 1px solid var(--line);
    border-radius: 8px;
  }
  .group .group {
    margin: 0;
    padding: 0;
    border: 0;
  }
  .group > header.row {
    gap: 8px;
    min-height: var(--control-height);
  }
  .group > header :is(select, mnemo-field) {
    width: 200px;
  }
  .group[aria-label='Limits'] > .fields {
    grid-template-columns: repeat(2, minmax(0, 312px));
  }
  .row.column {
    gap: 12px;
  }
  .ranges {
    display: grid;
    grid-template-columns: 200px 96px 96px 200px 28px;
    gap: 6px 8px;
    align-items: center;
  }
  h4 {
    margin: 0;
    font-size: inherit;
    font-weight: 550;
    white-space: nowrap;
  }
`;
