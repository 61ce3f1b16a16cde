export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface FilePosition extends Position {
  readonly file: string;
}

export type Severity = 'error' | 'warning';

/** A fault in a user's file, with its cause and its place. */
export interface Problem extends FilePosition {
  readonly severity: Severity;
  readonly message: string;
  /** In a YAML file, the keys that lead to it, and how far into their value it lies. */
  readonly key?: { readonly at: readonly PropertyKey[]; readonly offset?: number };
}

export function formatProblem({ file, line, column, severity, message }: Problem): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some((problem) => problem.severity === 'error');
}

/** A type or a symbol repeats its fault in every instance; the user should read it once. */
export function tidyProblems(problems: readonly Problem[]): Problem[] {
  const distinct = new Map(problems.map((problem) => [formatProblem(problem), problem]));
  return [...distinct.values()].sort(
    (a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column,
  );
}

export function problemInFile(file: string, message: string, severity: Severity = 'error'): Problem {
  return { file, line: 1, column: 1, severity, message };
}
