import { css } from 'lit';

/** For a heading over `mnemo-rows`, and for its rows. Both take their columns from `--columns`. */
export const tableStyles = css`
  .line {
    display: grid;
    grid-template-columns: var(--columns);
    align-items: center;
    height: 28px;
    border-bottom: 1px solid var(--line);
  }
  .line > :not(input) {
    min-width: 0;
    padding: 0 8px;
  }
  .heading {
    flex: none;
    overflow: hidden;
    background: var(--surface-soft);
    color: var(--ink-soft);
    font-weight: 550;
    white-space: nowrap;
  }
  .heading,
  mnemo-rows {
    scrollbar-gutter: stable;
  }
  .number {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
`;
