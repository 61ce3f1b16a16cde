import { html } from 'lit';
import type { Studio } from '../../state/studio.ts';
import { icon, type Rendered } from '../../ui/parts.ts';

/** A button that looks into a tag's device. A failure shows as a message. */
export function lookButton(
  { messages }: Studio,
  source: string,
  name: string,
  run: () => Promise<void>,
): Rendered {
  return html`<button class="quiet" @click=${() => messages.attempt(run)}>${icon(source)} ${name}</button>`;
}
