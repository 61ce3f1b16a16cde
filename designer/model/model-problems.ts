import { css, html, nothing, type TemplateResult } from 'lit';
import { CircleAlert, TriangleAlert } from 'lucide-static';
import type { Problem } from '../../shared/model/problem.ts';
import { screenOfFile } from '../../shared/model/project-files.ts';
import type { Studio } from '../state/studio.ts';
import { icon, type Rendered } from '../ui/parts.ts';
import { entryOfKey, shownPath } from './entries.ts';

const MOST_LISTED = 200;

export const problemStyles = css`
  .problems {
    flex: none;
    max-height: 168px;
    overflow: auto;
    border-top: 1px solid var(--line);
  }
  .problems button {
    width: 100%;
    align-items: start;
    gap: 8px;
    padding: 5px 12px;
    border-radius: 0;
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
`;

/** What the host's check has found in the draft. A click shows the place, after calling `onGo`. */
export function modelProblems(studio: Studio, onGo: () => void): Rendered {
  const { problems, effects } = studio.model.verdict;
  const row = ({ severity, message, file, line, key }: Problem, isEffect: boolean): TemplateResult => {
    const entry = !isEffect && key ? entryOfKey(key.at) : undefined;
    const screen = screenOfFile(file);
    const go = async (): Promise<void> => {
      if (screen !== undefined) await studio.workspace.open(screen);
      onGo();
      studio.show(entry ? { entry } : screen === undefined ? {} : { section: 'screens' });
    };
    const look = isEffect ? 'warning' : severity;
    return html`<button class="quiet" @click=${() => studio.messages.attempt(go)}>
      <span class="row ${look}">${icon(look === 'error' ? CircleAlert : TriangleAlert)}</span>
      <span class="grow">${message}</span
      ><span class="soft">${entry ? shownPath(entry.name) || 'Project' : `${file}:${line}`}</span>
    </button>`;
  };
  if (problems.length + effects.length === 0) return nothing;
  return html`<div class="problems" role="list" aria-label="Problems of the model">
    ${problems.slice(0, MOST_LISTED).map((each) => row(each, false))}${effects.slice(0, MOST_LISTED).map((each) => row(each, true))}
  </div>`;
}
