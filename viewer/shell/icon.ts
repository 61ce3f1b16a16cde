import { html, type TemplateResult } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';

/** `source` is one of the bundled Lucide files, never a user's. */
export function icon(source: string): TemplateResult {
  return html`<span class="icon" aria-hidden="true">${unsafeHTML(source)}</span>`;
}
