import { expect, test, vi } from 'vitest';
import { isCollection } from '../../../shared/model/key-path.ts';
import { YamlSource } from './yaml-source.ts';

const TEXT = `---
version: 1
# ${'A long comment makes the file large. '.repeat(1500)}
tags: # The plant.
  Hall:

    members:
# A comment at the margin.
      'A: b': { type: int, scale: { gain: 0.1 } }
      "Größe":
        {
          type: float,
          limits: { highAlarm: 8 },
        }
      007:
        procedures:
        - every: 1s
          run: |
            members: 1
            me = 2
        formula:
          1 +
          2
      Flow rate:
  Last: { type: bool }`;

function pathsIn(data, at = []) {
  const inner = isCollection(data)
    ? Object.keys(data).flatMap((key) => pathsIn(data[key], [...at, key]))
    : [];
  return [...(at.length > 0 ? [at] : []), [...at, 'missing'], ...inner];
}

test.each(['\n', '\r\n'])('a large file with %j places problems without being parsed whole', (lineBreak) => {
  const text = TEXT.replaceAll('\n', lineBreak);
  const whole = new YamlSource('a.yaml', text);
  const quick = new YamlSource('a.yaml', text);
  const parses = vi.spyOn(quick, 'document', 'get');
  for (const at of pathsIn(quick.read().data)) {
    expect(quick.depthOf(at), at.join()).toBe(whole.depthOf(at));
    for (const offset of [undefined, 0, 12])
      expect(quick.place({ at, offset, message: '' })).toEqual(whole.place({ at, offset, message: '' }));
  }
  expect(parses).not.toHaveBeenCalled();
});
