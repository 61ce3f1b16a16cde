import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { CircleAlert, CircleCheck, TriangleAlert, X } from 'lucide-static';
import { GRAPHICS, isOneOf } from '../../shared/document/elements.ts';
import type { Finding } from '../../shared/document/finding.ts';
import type { XmlElement } from '../../shared/document/tree.ts';
import { contains, transformBox } from '../../shared/geometry/box.ts';
import type { Problem, Severity } from '../../shared/model/problem.ts';
import { screenFile } from '../../shared/model/project-files.ts';
import { perform } from '../actions/action.ts';
import { SCREEN } from '../actions/screen-actions.ts';
import { zoomToSelection } from '../actions/view-actions.ts';
import { clonePathOf } from '../canvas/stage.ts';
import { entryOfKey } from '../model/entries.ts';
import type { Studio } from '../state/studio.ts';
import { emptyState, icon, iconButton } from '../ui/parts.ts';
import { StudioElement } from '../ui/studio-element.ts';
import { column, dense } from '../ui/styles.ts';
import { nameOf } from './shape-words.ts';

const MOST_LISTED = 300;

const isAbout = ({ file }: Problem, screen: string): boolean =>
  `/${file.replaceAll('\\', '/')}`.endsWith(`/${screenFile(screen)}`);

/** What the host has found in the project's other files. The open screen is checked here, as it is being edited. */
export function problemsElsewhere({ link, editor }: Studio): Problem[] {
  return (link.project?.problems ?? []).filter((problem) => !editor || !isAbout(problem, editor.name));
}

function shapeOf({ element }: Finding): XmlElement | undefined {
  return [element, ...element.ancestors()].find(
    (each) => each.parent && (isOneOf(each, GRAPHICS) || each.is('symbol')),
  );
}

@customElement('mnemo-problems')
export class MnemoProblems extends StudioElement {
  static override styles = [
    dense,
    column,
    css`
      :host {
        flex: 0 0 184px;
        border-top: 1px solid var(--line);
        background: var(--surface);
      }
      header {
        padding: 4px 4px 0 12px;
      }
      .problem {
        width: 100%;
        align-items: start;
        gap: 8px;
        padding: 5px 12px !important;
        border-radius: 0;
        font-weight: 400;
        text-align: left;
        white-space: normal;
      }
      .empty {
        padding: 16px;
      }
    `,
  ];

  override render(): TemplateResult {
    const { studio } = this;
    const row = (severity: Severity, message: string, place: string, go: () => unknown): TemplateResult =>
      html`<button class="quiet problem" @click=${() => studio.messages.attempt(go)}>
        <span class="row ${severity}">${icon(severity === 'error' ? CircleAlert : TriangleAlert)}</span>
        <span class="grow">${message}</span><span class="soft">${place}</span>
      </button>`;
    const own = studio.problems.findings.slice(0, MOST_LISTED).map((finding) => {
      const shape = shapeOf(finding);
      return row(
        finding.severity,
        finding.message,
        shape ? nameOf(shape) : 'This screen',
        () => shape && this.goTo(shape, finding),
      );
    });
    const others = problemsElsewhere(studio)
      .slice(0, MOST_LISTED)
      .map((problem) => {
        const screen = studio.workspace.screenNames.find((name) => isAbout(problem, name));
        return row(
          problem.severity,
          problem.message,
          `${problem.file.split(/[/\\]/).at(-1) ?? ''}:${problem.line}`,
          () =>
            screen
              ? studio.workspace.open(screen)
              : problem.key &&
                problem.key.at[0] !== 'scenarios' &&
                studio.show({ section: 'model', entry: entryOfKey(problem.key.at) }),
        );
      });
    return html`<header class="row">
        <h3 class="grow">Problems</h3>
        ${studio.problems.findings.some(({ message }) => /unknown tag|expects/.test(message)) ? html`<button class="quiet" @click=${() => perform(studio, SCREEN.missing)}>${icon(SCREEN.missing.icon)} ${SCREEN.missing.name}</button>` : nothing}
        ${iconButton('Close problems', X, () => studio.show({ showsProblems: false }))}
      </header>
      <div class="scroll" role="list" aria-label="Problems">
        ${own.length + others.length > 0 ? [own, others] : emptyState(CircleCheck, 'No problems. Mistakes in bindings show here as you make them.')}
      </div>`;
  }

  private goTo(shape: XmlElement, { clone }: Finding): void {
    const { stage } = this.studio;
    if (!stage) return;
    // A path that fails in one clone is most often that clone's scope, so the clone is what gets selected.
    const instances = stage.instancesOf(shape);
    const instance = instances.find((each) => !each.clone) ?? instances[0];
    if (clone) stage.editor.select([clone], []);
    else stage.editor.select([shape], instance ? clonePathOf(instance) : []);
    this.studio.show({ mode: 'design', inspector: 'bindings' });
    const box = stage.boxOf(stage.editor.selection);
    if (box && !contains({ x: 0, y: 0, ...stage.viewSize }, transformBox(stage.pageToView, box)))
      zoomToSelection(stage, stage.camera.zoom);
  }
}
