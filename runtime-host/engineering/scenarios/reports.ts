import { attributesSource, escapeText } from '../../../shared/document/start-tag.ts';
import { formatProblem, type Problem } from '../../../shared/model/problem.ts';

export interface ScenarioResult {
  readonly file: string;
  readonly name: string;
  readonly seconds: number;
  readonly failure: Problem | undefined;
}

/** A `#` in a name would start a directive, such as SKIP. */
function tapText(text: string): string {
  return text.replace(/[\\#]/g, '\\$&').replace(/\s+/g, ' ');
}

function tap(outcomes: readonly ScenarioResult[]): string[] {
  const failed = outcomes.filter(({ failure }) => failure).length;
  const points = outcomes.flatMap(({ file, name, failure }, index) => {
    const point = `ok ${index + 1} - ${tapText(`${file}: ${name}`)}`;
    if (!failure) return point;
    const at = `${failure.file}:${failure.line}:${failure.column}`;
    return [
      `not ${point}`,
      '  ---',
      `  message: ${JSON.stringify(failure.message)}`,
      `  at: ${JSON.stringify(at)}`,
      '  ...',
    ];
  });
  return [
    'TAP version 13',
    `1..${outcomes.length}`,
    ...points,
    `# ${outcomes.length - failed} passed, ${failed} failed`,
  ];
}

function totalsOf(outcomes: readonly ScenarioResult[]): Record<string, string> {
  return {
    tests: String(outcomes.length),
    failures: String(outcomes.filter(({ failure }) => failure).length),
    time: outcomes.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
  };
}

/** XML cannot hold control characters at all. */
function xmlText(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function junit(outcomes: readonly ScenarioResult[]): string[] {
  const suites = [...new Set(outcomes.map(({ file }) => file))].flatMap((file) => {
    const own = outcomes.filter((outcome) => outcome.file === file);
    const cases = own.flatMap(({ name, seconds, failure }) => {
      const start = `    <testcase${attributesSource({ classname: xmlText(file), name: xmlText(name), time: seconds.toFixed(3) })}`;
      if (!failure) return `${start}/>`;
      const detail = escapeText(xmlText(formatProblem(failure)));
      return [
        `${start}>`,
        `      <failure${attributesSource({ message: xmlText(failure.message) })}>${detail}</failure>`,
        '    </testcase>',
      ];
    });
    return [
      `  <testsuite${attributesSource({ name: xmlText(file), ...totalsOf(own) })}>`,
      ...cases,
      '  </testsuite>',
    ];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributesSource(totalsOf(outcomes))}>`,
    ...suites,
    '</testsuites>',
  ];
}

export const REPORTS = { tap, junit };
