import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findOffPage } from '../../runtime-host/project/artwork/off-page.ts';
import { parseCron } from '../../runtime-host/plant/model/cron.ts';
import { ROOT } from '../../scripts/sources.js';
import { parseStateList } from '../../shared/alarms/state-list.ts';
import { Instantiator } from '../../shared/bindings/instances.ts';
import { bindShapes } from '../../shared/bindings/bound-shape.ts';
import { DocumentError } from '../../shared/document/document-error.ts';
import { inspectArtwork } from '../../shared/document/inspect-artwork.ts';
import { openSvg } from '../../shared/document/open-svg.ts';
import { GrammarError } from '../../shared/grammar/grammar-error.ts';
import { applyFormat, parseFormat } from '../../shared/grammar/number-format.ts';
import { parseCompactCommand, parseCompactDynamic } from '../../shared/grammar/parse-compact.ts';
import { parseExpression } from '../../shared/grammar/parse-expression.ts';
import { parseProcedure } from '../../shared/grammar/procedures/parse-procedure.ts';
import { placeFromQuery, placeToQuery } from '../../shared/navigation/address.ts';
import { modelOf } from '../support/bindings.ts';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const INSERTS = [
  ...`(){}[]<>"'«»\\;:.,&|!?@$%*=#-\n\t\0`,
  '::',
  '1e999',
  '-1',
  '9'.repeat(30),
  '__proto__',
  'constructor',
  '\uD800',
  '&#0;',
  '${',
  '/*',
];

/** A sound text with pieces cut out, put in, copied from elsewhere in it, or repeated thousands of times. */
function damaged(text) {
  const place = fc.nat(text.length);
  const copy = fc.tuple(place, fc.nat(30)).map(([from, length]) => text.slice(from, from + length));
  const piece = fc.oneof(
    fc.constant(''),
    fc.constantFrom(...INSERTS),
    copy,
    fc.constantFrom(...'(!-{[', 'if (1) ', '1+', '<g>').map((each) => each.repeat(20_000)),
  );
  return fc
    .array(fc.tuple(place, fc.nat(6), piece), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce(
        (result, [at, length, inserted]) => result.slice(0, at) + inserted + result.slice(at + length),
        text,
      ),
    );
}

function ofScreen(text) {
  const { document } = openSvg(Buffer.from(text));
  inspectArtwork(document);
  findOffPage(document.root);
  bindShapes(new Instantiator(document).root({}), { identity: null, get: () => undefined });
}

const ADDRESS =
  'slot.area=North&group.view=2&frame.content=tank&frame.content/slot.tank=North.Tank%201&popup.1=mnemo/motor&popup.1/group.tab=3';

// The parser passes over what it does not understand, so a seed with a mistake would reach none of it.
test('every part of the sound address is read', () => {
  expect(placeToQuery(placeFromQuery('main', ADDRESS)).join('&')).toBe(ADDRESS);
});

// A hang ends in the test's time-out.
test.each([
  [
    'expression',
    `max(@1.A, $"b c".value) >= 0x1f ? format('%5.2f', -me) : !bit($p.X, 3) || 1.5e3 % 2`,
    parseExpression,
  ],
  [
    'procedure',
    'var n = 0 // count\nfor (p in List) { if (p.On) { n += 1 } else { log("no") } }\nwhile (n > 0) { commit X = max(n, 192); n -= 1 }',
    (text) => parseProcedure(text, new Map()),
  ],
  ['compact dynamic', `enum{"red"::'P1'.'alarm'; «green»::'P1'.'value'; ::"grey";}`, parseCompactDynamic],
  [
    'compact proportion',
    `proportion{0::'L'.'minScale'; 125::'L'.'maxScale'; ::'L'.'value';}`,
    parseCompactDynamic,
  ],
  ['compact command', `dec{'SP'.'value'::'Step'.'value'}`, parseCompactCommand],
  ['format', '%-08.3f%% of %x, %12s %G', (text) => applyFormat(parseFormat(text), [1.5, -255, 'x', 1e300])],
  ['list of states', '3;=5;>=10;!=true', parseStateList],
  ['cron line', '0 */5 1-6 ? * MON-FRI', (text) => parseCron(text, 'UTC')],
  ['address', ADDRESS, (text) => placeToQuery(placeFromQuery('main', text))],
  ['screen', read('examples/climate-chamber/screens/chamber.svg'), ofScreen],
  [
    'model',
    read('examples/heat-substation/project.yaml')
      .replace(/^(version|include).*\n/gm, '')
      .replace('extends: Motor', ''),
    modelOf,
  ],
])('a damaged %s is read, or refused with an error of our own', (_name, sound, parse) => {
  const survives = (text) => {
    try {
      parse(text);
    } catch (error) {
      expect(error).toSatisfy((each) => each instanceof GrammarError || each instanceof DocumentError);
    }
  };
  parse(sound);
  fc.assert(fc.property(damaged(sound), survives), {
    numRuns: Number(process.env.MNEMO_FUZZ_RUNS ?? 200),
    endOnFailure: true,
  });
});
