import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { liveInstances } from '../../shared/bindings/instances.ts';
import { Instantiator } from '../../shared/bindings/instances.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import { grow } from '../../shared/geometry/box.ts';
import { imageAddress } from '../../viewer/link/api.ts';
import { Drawing } from '../../viewer/renderer/drawing.ts';
import { showSamples } from '../canvas/samples.ts';

const SMALLEST_VIEW = 56;

/** A still picture of a document. It is drawn only once it scrolls into view, and again when `version` changes. */
@customElement('mnemo-preview')
export class MnemoPreview extends LitElement {
  static override styles = css`
    :host,
    div {
      display: block;
      height: 100%;
      pointer-events: none;
    }
  `;

  @property({ attribute: false }) source: (() => SvgDocument | undefined) | undefined;
  @property({ attribute: false }) version: unknown;
  /** The screen that its links to pictures are relative to. */
  @property() screen = '';
  @query('div') private holder!: HTMLElement;
  private drawing: Drawing | undefined;
  private readonly sight = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) this.draw();
  });

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sight.disconnect();
    this.drawing?.dispose();
  }

  override updated(changed: PropertyValues<this>): void {
    if (changed.has('version')) this.sight.observe(this);
  }

  override render(): TemplateResult {
    return html`<div aria-hidden="true"></div>`;
  }

  private draw(): void {
    this.sight.disconnect();
    this.drawing?.dispose();
    const source = this.source?.();
    if (!source) return;
    const root = new Instantiator(source).root();
    this.drawing = new Drawing(this.holder, root, '', (link) => imageAddress(this.screen, link));
    this.drawing.svg.pauseAnimations();
    showSamples(liveInstances(this.drawing.root), this.drawing);
    if (this.screen) return;
    // A symbol is shown with the whole of its strokes, and a small one is not blown up.
    const { viewBox, box, svg } = this.drawing;
    const { x, y, width, height } = grow(
      viewBox,
      Math.max(2, (SMALLEST_VIEW - Math.max(viewBox.width, viewBox.height)) / 2),
    );
    svg.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
    box.style.background = 'none';
  }
}
