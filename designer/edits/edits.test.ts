import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bindShapes } from '../../shared/bindings/bound-shape.ts';
import { Instantiator } from '../../shared/bindings/instances.ts';
import { addMarkup } from '../../shared/bindings/write-markup.ts';
import { setAttribute } from '../../shared/document/edits.ts';
import { readOutline } from '../../shared/document/outline.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { clonesByOriginal } from '../../shared/document/references.ts';
import { rotation, scaling, translation } from '../../shared/geometry/matrix.ts';
import { parseExpression } from '../../shared/grammar/parse-expression.ts';
import { about, bind, svg } from '../../test/support/projects.ts';
import { copyShapes, pasteShapes } from './clipboard.ts';
import { addClone, makeSymbol, unlink } from './clones.ts';
import { EditRefused } from './edit-refused.ts';
import { writeGradient } from './gradients.ts';
import { UndoHistory } from './history.ts';
import { insertNode, moveNode } from './nodes.ts';
import { printOutline, writeOutline } from '../../shared/document/write-outline.ts';
import { setPageColour } from './page.ts';
import { transformElement } from './place.ts';
import { renameUses } from './rename-parts.ts';
import { duplicate, group, membersOf, moveInto, remove, reorder } from './structure.ts';
import { applyStyle } from './styles.ts';
import { readText, writeText } from './text.ts';
import { ungroup } from './ungroup.ts';

const reads = (path, prop = 'opacity') => bind(`<m:value prop="${prop}" of="${path}"/>`);
const scope = (path) => bind(`<m:scope path="${path}"/>`);
const open = (content) => parseSvg(svg(content));

/** The tags that the saved file would read, in drawing order. */
function pathsOf(document) {
  return bindShapes(new Instantiator(parseSvg(document.source)).root(), {
    get: () => undefined,
    identity: null,
  }).flatMap((shape) => [...shape.paths]);
}

const PLANT = `<!-- kept --><style>.hot { fill: url(#heat) }</style>\r\n<defs><linearGradient id="heat"/><g id="pump"><circle r='5'>${reads('State')}</circle></g></defs>
<g id="area" transform="scale(2)" fill="teal">${scope('Area')}
  <rect id="tank"  class="hot" width="10" height="20">${reads('Level')}</rect>
  <use id="p1" href="#pump" x="5">${scope('P1')}</use>
  <text id="label" x="1" y="2"><tspan x="1" y="2" style="font-weight:bold">A &amp; B</tspan></text>
</g>
<g id="other">${scope('Other')}<use href="#tank"/></g><path id="pipe" d="m0 0h10v10"/><polygon points="0,0 1,1 2,0"/>`;

const shapesIn = (holder) => membersOf(holder).flatMap((member) => [member, ...shapesIn(member)]);
const MOVES = {
  group: (one, other) => group([one, other]),
  ungroup: (one) => one.is('g') && ungroup(one),
  reorder: (one) => reorder([one], 'back'),
  reparent: (one, other) => other.is('g') && moveInto(other, [one]),
  unlink: (one) => one.is('use') && unlink(one),
  symbol: (one, other) => makeSymbol([one, other], 'Part', { x: 3, y: 4 }),
  move: (one) => transformElement(one, translation(3, 4), clonesByOriginal(one.document.root)),
  resize: (one) => transformElement(one, scaling(2, 3)),
  rotate: (one) => transformElement(one, rotation(30)),
  paint: (one) =>
    applyStyle(
      one,
      'fill',
      writeGradient([one], { kind: 'linear', angle: 90, stops: [{ offset: 0, colour: 'red' }] }, undefined),
    ),
  text: (one) => one.is('text') && writeText(one, 'One\n<Two>', 10),
  toPath: (one) => one.is('rect') && writeOutline(one, readOutline(one)),
  page: (one) => setPageColour(one.document.root, '#123456'),
};
const ALL = {
  ...MOVES,
  remove: (one) => remove([one]),
  duplicate: (one, other) => duplicate([one, other]),
  clone: (one) => addClone(one.parent, one),
  paste: (one, other) => pasteShapes(parseSvg(copyShapes([one], 'a.svg')), other.parent, 'a.svg'),
  bind: (one) => addMarkup(one, { kind: 'value', prop: 'tooltip', of: parseExpression('A') }),
};

function runs(edits) {
  return fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(), fc.nat()), {
    minLength: 1,
    maxLength: 12,
    size: 'max',
  });
}

/** Makes each edit a step, and returns the file's text before them and after each. */
function play(document, history, run) {
  const sources = [document.source];
  for (const [name, first, second] of run) {
    const shapes = shapesIn(document.root);
    if (shapes.length === 0) break;
    try {
      ALL[name](shapes[first % shapes.length], shapes[second % shapes.length]);
    } catch (error) {
      if (!(error instanceof EditRefused)) throw error;
      history.rollBack();
    }
    if (history.commit(name, null, null)) sources.push(document.source);
  }
  return sources;
}

test('any run of edits, undone, gives the original bytes, and redone gives the edited ones', () => {
  fc.assert(
    fc.property(runs(ALL), (run) => {
      const document = open(PLANT);
      const history = new UndoHistory(document);
      const sources = play(document, history, run);
      expect(parseSvg(document.source).source).toBe(sources.at(-1));
      for (const source of sources.slice(0, -1).reverse())
        expect((history.undo(), document.source)).toBe(source);
      expect(document.source).toBe(svg(PLANT));
      for (const source of sources.slice(1)) expect((history.redo(), document.source)).toBe(source);
      for (const element of document.root.subtree())
        expect(element.elements.every((child) => child.parent === element)).toBe(true);
    }),
  );
});

test('no run of rearranging edits drops a binding or turns it to another tag', () => {
  fc.assert(
    fc.property(runs(MOVES), (run) => {
      const document = open(PLANT);
      play(document, new UndoHistory(document), run);
      expect(pathsOf(document).sort()).toEqual(['Area.Level', 'Area.P1.State', 'Other.Level']);
    }),
  );
});

describe('ungrouping', () => {
  test('hands down the transform, the styles, the scope and the commands', () => {
    const document = open(
      `<g id="g" transform="translate(5 6)" fill="red">${scope('P')}${bind('<m:set tag="Run" value="true"/>')}<rect id="a"/></g>`,
    );
    ungroup(document.byId('g'));
    expect({ ...document.byId('a').attributes }).toEqual({
      id: 'a',
      transform: 'translate(5 6)',
      fill: 'red',
    });
    expect(document.byId('a').source).toMatch(/m:set tag="Run".*m:scope path="P"/);
  });

  test('is refused where a binding needs the group', () => {
    const document = open(`<g id="g">${reads('A', 'rotate')}<rect/><rect/></g>`);
    expect(() => ungroup(document.byId('g'))).toThrow('The "rotate" binding of #g needs the group');
  });
});

test('a symbol takes its paths relative to the object that they share', () => {
  const document = open(
    `<rect id="a" x="10" y="10">${reads('Station.P1.State')}</rect><text id="b">${reads('Station.P1.Motor.Speed + @root.Bias', 'text')}</text>`,
  );
  const clone = makeSymbol([document.byId('a'), document.byId('b')], 'Feed pump', { x: 10, y: 10 });
  expect(clone.source).toMatch(/x="10" y="10" xlink:href="#feed-pump">.*path="Station.P1"/);
  expect(document.byId('feed-pump').source).toMatch(
    /x="0" y="0">.*of="State"[^]*of="Motor.Speed \+ @root.Bias"/,
  );
});

test('shapes pasted into another screen bring their tags, definitions and styles, and disturb nothing there', () => {
  const from = open(PLANT);
  const to = open(
    `<style>.hot { fill: blue }</style><defs><radialGradient id="heat"/></defs><g id="other">${scope('Other')}</g>`,
  );
  const clip = copyShapes([from.byId('tank'), from.byId('p1')], 'a.svg');
  const [tank] = pasteShapes(parseSvg(clip), to.byId('other'), 'b.svg');
  expect(pathsOf(to)).toEqual(['Area.Level', 'Area.P1.State']);
  expect(tank.attributes).toMatchObject({
    class: 'pasted1--hot pasted1',
    transform: 'matrix(2 0 0 2 0 0)',
    fill: 'teal',
  });
  expect([to.byId('pasted1').ownText, to.byId('heat2').name]).toEqual([
    '.pasted1--hot.pasted1{fill:url(#heat2)}',
    'linearGradient',
  ]);

  pasteShapes(parseSvg(clip), from.root, 'a.svg');
  expect(from.source.match(/<linearGradient|<style|<circle/g)).toHaveLength(3);
});

test('resizing changes the numbers of a shape, and deleting an original leaves its clones whole', () => {
  const document = open(
    `<rect id="a" x="1" width="2" height="3">${reads('A')}</rect><use id="c" href="#a" x="50"/>`,
  );
  transformElement(document.byId('a'), scaling(2, 2));
  transformElement(document.byId('a'), translation(10, 0), clonesByOriginal(document.root));
  expect([document.byId('a').state.startTag, document.byId('c').attributes.transform]).toEqual([
    '<rect id="a" x="12" width="4" height="6">',
    'translate(-10 0)',
  ]);
  remove([document.byId('a')]);
  expect([document.byId('a').parent.name, pathsOf(document)]).toEqual(['defs', ['A']]);
});

test('new words keep the style and the bindings of a text', () => {
  const document = open(
    `<text id="t">${reads('A', 'text')}<tspan id="s" x="5 9" y="10" font-weight="bold">Old</tspan><tspan x="5" y="30">lines</tspan></text>`,
  );
  expect(readText(document.byId('t'))).toBe('Old\nlines');
  writeText(document.byId('t'), 'a<\nb', 16);
  expect(document.byId('t').source).toBe(
    `<text id="t">${reads('A', 'text')}<tspan id="s" x="5" y="10" font-weight="bold">a&lt;</tspan><tspan font-weight="bold" x="5" y="30">b</tspan></text>`,
  );
});

test('a pipe stays square when a corner moves, and a new node leaves a curve as it is', () => {
  const outline = (d) => readOutline(open(`<path id="p" d="${d}"/>`).byId('p'))[0];
  expect(printOutline([moveNode(outline('M0 0h10v10h10'), 1, { x: 12, y: 2 }, true)])).toBe(
    'M0,2 L12,2 L12,10 L20,10',
  );
  expect(printOutline([insertNode(outline('M0 0C0 8 8 8 8 0'), { x: 4, y: 6 }, 1)])).toBe(
    'M0,0 C0,4 2,6 4,6 C6,6 8,4 8,0',
  );
});

test('new words leave the binding of a span where it is, or are refused', () => {
  const spans = (label) =>
    `<text id="t"><tspan>${label} </tspan><tspan>${reads('A', 'text')}0.0</tspan></text>`;
  const text = open(spans('Levl:')).byId('t');
  writeText(text, 'Level: 0.0', 16);
  expect(text.source).toBe(spans('Level:'));
  expect(() => writeText(text, 'Other', 16)).toThrow(EditRefused);
});

test('a group is not dissolved if its members would lose a part of its table', () => {
  const table = bind('<m:enum><m:case when="Fire" fill="red" text="FIRE"/></m:enum>');
  expect(() => ungroup(open(`<g id="g">${table}<rect/><text>OK</text></g>`).byId('g'))).toThrow(
    'needs the group',
  );
});

test("a scope that climbs out of its group's slot keeps a group around it", () => {
  const document = open(`<g id="g">${scope('$pump')}<rect>${scope('@1')}${reads('Mode')}</rect></g>`);
  const [heir] = ungroup(document.byId('g'));
  expect(heir.source).toMatch(/^<g.*path="\$pump".*<rect.*path="@1"/s);
});

test('a shape that is copied with its clone keeps its distance from it', () => {
  const from = open(
    '<g transform="translate(0 100)"><rect id="a" width="9" height="9"/><use id="b" href="#a" x="50"/></g>',
  );
  const clip = parseSvg(copyShapes([from.byId('a'), from.byId('b')], 'screens/a.svg'));
  const pasted = pasteShapes(clip, open('').root, 'screens/b.svg', translation(0, 10));
  expect(pasted.map(({ attributes }) => attributes.transform)).toEqual(['translate(0 110)', undefined]);
});

test('a rectangle with one radius of 0 has square corners', () => {
  const outline = readOutline(open('<rect id="r" width="40" height="100" rx="0" ry="20"/>').byId('r'));
  expect(printOutline(outline)).toBe('M0,0 L40,0 L40,100 L0,100 Z');
});

test("a local that is given a slot's name and then its own again takes none of the slot's uses", () => {
  const document = open(
    about('<m:slot name="pump"/><m:local id="own" name="draft"/>') +
      `<rect>${bind('<m:set tag="$pump.SP" value="$draft"/>')}</rect>`,
  );
  for (const name of ['pump', 'draft']) {
    renameUses(document.byId('own'), name);
    setAttribute(document.byId('own'), 'name', name);
  }
  expect(document.source).toContain('tag="$pump.SP" value="$draft"');
});
