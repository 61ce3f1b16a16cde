import type { Problem } from '../../shared/model/problem.ts';
import type { ProjectSummary } from '../../shared/protocol/messages.ts';

/** A screen as viewers are given it. */
export interface ServedScreen {
  readonly name: string;
  /** Of the last version that could be opened. */
  readonly etag?: string;
  /** Why its file cannot be opened now. */
  readonly fault?: Problem;
}

/** What the scan's thread needs of a project to serve it. It is plain data. */
export interface ProjectSnapshot {
  readonly summary: Omit<ProjectSummary, 'damage'>;
  /** The project's own, and the built-in ones that it has not replaced. */
  readonly screens: readonly ServedScreen[];
  /** The names of the project's own screens. */
  readonly screenNames: readonly string[];
}
