import { expect, test } from 'vitest';
import { modelOf } from '../../../test/support/bindings.ts';
import { makeProject } from '../../../test/support/projects.ts';
import { VirtualClock } from '../../engineering/scenarios/virtual-clock.ts';
import { ReportWriter } from './report-writer.ts';

test('a report that fails is named once, and the next is still made', async () => {
  const { loaded } = modelOf(`reports:
  one: { period: day, schedule: true, tags: [{ tag: A1 }] }
  two: { period: day, schedule: true, tags: [{ tag: A2 }] }
tags: { A: { type: int, count: 2, archive: { change: {} } } }`);
  const [asked, notices] = [new Set(), []];
  const figures = async ({ path }) => {
    asked.add(path);
    if (path === 'A1') throw new Error('too many samples');
    return [];
  };
  const clock = new VirtualClock(1e12);
  const writer = new ReportWriter({ figures }, { loaded }, makeProject({}), clock, (text) =>
    notices.push(text),
  );
  await clock.advance(50_000);
  await writer.stop();
  expect([...asked]).toEqual(['A1', 'A2']);
  expect(notices).toEqual(['The report "one" cannot be written yet: too many samples.']);
});
