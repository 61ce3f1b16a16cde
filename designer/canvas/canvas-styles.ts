import { css } from 'lit';

/** The marks on the page keep one colour in both themes, because the page does not change with the theme. */
export const canvasStyles = css`
  :host {
    --mark: #1d6ff2;
    position: relative;
    display: block;
    flex: 1;
    min-height: 0;
    background: var(--desk);
  }
  .view,
  .overlay,
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .view {
    overflow: clip;
    outline: none;
    touch-action: none;
    user-select: none;
  }
  .sheet,
  .running {
    position: absolute;
  }
  .sheet {
    box-shadow:
      0 0 0 1px rgb(0 0 0 / 12%),
      0 2px 12px rgb(0 0 0 / 12%);
  }
  .running {
    inset: 0;
    z-index: 1;
  }
  .running mnemo-screen {
    height: 100%;
  }
  .layer {
    position: absolute;
    z-index: 3;
    inset: 0;
    pointer-events: none;
  }
  .layer mnemo-prompts {
    pointer-events: auto;
  }
  .running:empty {
    display: none;
  }
  .sheet:has(.running:not(:empty)) > :not(.running) {
    visibility: hidden;
  }
  .overlay,
  canvas {
    z-index: 2;
    will-change: transform;
    pointer-events: none;
  }
  .overlay {
    fill: none;
    stroke: var(--mark);
  }
  .outline {
    stroke-width: 1.25;
  }
  .member {
    stroke-opacity: 0.6;
  }
  .target {
    fill: var(--mark);
    fill-opacity: 0.12;
    stroke-width: 2;
  }
  .bound {
    fill: #00a3b5;
    fill-opacity: 0.1;
    stroke: #00808f;
    stroke-dasharray: 2 2;
  }
  .context {
    stroke-dasharray: 4 3;
    stroke-opacity: 0.7;
  }
  .handle {
    fill: #fff;
  }
  .chosen,
  .note {
    fill: var(--mark);
  }
  .band {
    stroke-opacity: 0.7;
    stroke-linejoin: round;
  }
  .pipe-outline {
    stroke: #7db1ff;
    stroke-width: 1.5;
  }
  .port {
    fill: #fff;
    stroke-width: 1.75;
  }
  .joint,
  .lost {
    fill: var(--mark);
    stroke: #fff;
    stroke-width: 1.5;
  }
  .lost {
    fill: #c81e1e;
  }
  .brush {
    fill: var(--mark);
    fill-opacity: 0.08;
  }
  .guide {
    stroke: #f0326e;
  }
  .page-guide {
    stroke: #00a3c4;
    shape-rendering: crispEdges;
  }
  .crosshair {
    stroke-width: 2;
  }
  .announcement {
    position: absolute;
    width: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  .shade {
    fill: var(--desk);
    fill-opacity: 0.62;
    fill-rule: evenodd;
    stroke: none;
  }
  .note-text {
    fill: #fff;
    stroke: none;
    font-size: 11px;
    text-anchor: middle;
  }
  .text-field {
    position: absolute;
    z-index: 3;
    top: 0;
    left: 0;
    padding: 0;
    overflow: hidden;
    border: 0;
    background: none;
    line-height: 1.25;
    outline: 4px solid var(--mark);
    outline-offset: 8px;
    resize: none;
    transform-origin: 0 0;
    white-space: pre;
  }
`;
