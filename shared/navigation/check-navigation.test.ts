import { expect, test } from 'vitest';
import { modelOf } from '../../test/support/bindings.ts';
import { about, bind, readout, rect, svg } from '../../test/support/projects.ts';
import { checkScreen } from '../bindings/check-screen.ts';
import { parseSvg } from '../document/parse.ts';
import { factsOf } from './screen-facts.ts';

const { model } = modelOf(`
types:
  Pump: { members: { State: { type: int, writable: true }, Speed: { type: float, minScale: 0, maxScale: 50, writable: true } } }
tags:
  P1: { type: Pump }
  Old: { members: { Status: { type: int } } }
  Note: { type: string, writable: true }`).loaded;

const OTHERS = {
  typed: about('<m:slot name="pump" type="Pump"/>'),
  loose: about('<m:slot name="device"/>') + readout('state', '$device.State'),
  shell:
    rect('f', '0 0 9 9', '<m:frame name="inner" screen="main"/>') +
    rect('b', '0 0 9 9', '<m:button group="tabs" state="0"/>'),
};

function messagesIn(content) {
  const documents = Object.entries({ ...OTHERS, main: content }).map(([name, each]) => [
    name,
    parseSvg(svg(each)),
  ]);
  const directory = new Map(documents.map(([name, document]) => [name, factsOf(document)]));
  return checkScreen(documents.at(-1)[1], model, { name: 'main', directory }).map(({ message }) => message);
}

const on = (markup) => rect('a', '0 0 9 9', markup);
const SYMBOL = `<defs><g id="pump">${bind('<m:expects type="Pump"><m:member name="State"/><m:member name="Fault" default="false"/></m:expects><m:open screen="loose" frame="popup"><m:arg name="device" path="me"/></m:open>')}${readout('s', 'State + Fault')}</g></defs>`;
const placed = (markup) => `${SYMBOL}<use id="p" href="#pump">${bind(markup)}</use>`;

test.each([
  [on('<m:open screen="typd"/>'), 'there is no screen "typd"; did you mean "typed"?'],
  [on('<m:open screen="typed"/>'), 'needs an m:arg for its slot "pump"'],
  [on('<m:open screen="typed"><m:arg name="pump" path="Old"/></m:open>'), 'takes a Pump, and Old is not one'],
  [on('<m:open screen="loose"><m:arg name="device" path="Old"/></m:open>'), 'needs State in Old'],
  [on('<m:open screen="shell" frame="iner"/>'), 'no screen has a frame "iner"'],
  [on('<m:frame name="f" screen="shell"/>'), 'the frame would contain itself: main → shell → main'],
  [on('<m:frame name="popup"/>'), 'give the frame another name'],
  [on('<m:frame name="f"/><m:clock/>'), 'a shape has one widget or frame'],
  [about('<m:button-set groups="shell.tab"/>'), 'has no group "tab"; did you mean "tabs"?'],
  [about('<m:button-set groups="shell.tabs"><m:when states="0 1"/></m:button-set>'), 'expected 1 state'],
  [about('<m:button-set groups="shell.tabs"><m:when states="4"/></m:button-set>'), 'this row never applies'],
  [about('<m:slot name="p" type="Pmp"/>'), 'unknown type "Pmp"'],
  [about('<m:slot name="p" type="Pump"/>') + readout('t', '$p.Sped'), 'did you mean "P1.Speed"?'],
  [about('<m:slot name="p"/><m:local name="p"/>'), '$p already has a meaning'],
  [readout('t', '$pressed'), 'only on and inside a shape with m:button'],
  [on('<m:inc tag="Note" value="1"/>'), 'has no steps'],
  [on('<m:toggle tag="P1.Speed" mask="2"/>'), 'has no bits to mask'],
  [on('<m:enter tag="Old.Status"/>'), 'cannot be written'],
  [on('<m:gauge of="P1.State"/>'), 'has no minScale'],
  [on('<m:gauge of="P1.Speed * 2"/>'), 'give "min" and "max"'],
  [on('<m:switch tag="P1.State" threshold="5"/>'), 'needs the attribute "on-value"'],
  [on('<m:selector tag="P1.State"/>'), 'has no "enum" to choose from'],
  [on('<m:trend><m:pen of="P1.Speed"/><m:limit value="1" pen="2"/></m:trend>'), 'the trend has 1'],
  [on('<m:clock zone="Mars/Olympus"/>'), 'expected a time zone'],
  [placed(''), 'set its scope to a Pump'],
  [placed('<m:scope path="Old"/>'), 'expects State in Old'],
  [placed('<m:scope path="P1"/><m:map member="Stat" to="State"/>'), 'expects no member "Stat"'],
])('%s', (content, message) => {
  expect(messagesIn(content).join('\n')).toContain(message);
});

test('a symbol needs only its required members, under their own names or mapped ones', () => {
  expect(messagesIn(placed('<m:scope path="P1"/>'))).toEqual([]);
  expect(messagesIn(placed('<m:scope path="Old"/><m:map member="State" to="Status"/>'))).toEqual([]);
});
