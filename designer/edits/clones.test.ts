import { expect, test } from 'vitest';
import { isSymbol } from '../../shared/bindings/symbols/adapting.ts';
import { Instantiator, liveInstances } from '../../shared/bindings/instances.ts';
import { setAttribute } from '../../shared/document/edits.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { bind, svg } from '../../test/support/projects.ts';
import { unlink } from './clones.ts';
import { renameUses } from './rename-parts.ts';

const written = (document, kind, ...names) =>
  document.root
    .subtree()
    .filter(({ name }) => name === `m:${kind}`)
    .map(({ attributes }) => names.map((name) => attributes[name]).join(' '));

test("an unlinked clone's values go onto its copy, and keep their tags where that has a scope of its own", () => {
  const document = parseSvg(
    svg(`<defs><g id="s">${bind('<m:scope path="P"/><m:param name="a"/>')}</g></defs>
    <g>${bind('<m:scope path="Hall"/>')}<use id="one" href="#s">${bind('<m:with name="a" value="Level + 1"/>')}</use></g>`),
  );
  const [copy] = unlink(document.byId('one')).elements;
  expect(written({ root: copy }, 'with', 'value')).toEqual(['@root.Hall.Level + 1']);
  expect(written(document, 'with', 'name')).toEqual(['a']);
});

test('a group that was a symbol only by being cloned stays one when it is unlinked', () => {
  const document = parseSvg(
    svg(`<defs><g id="s">${bind('<m:expects/>')}</g></defs><use id="one" href="#s"/>`),
  );
  unlink(document.byId('one'));
  const symbols = liveInstances(new Instantiator(document).root()).filter(isSymbol);
  expect(symbols.map(({ element }) => element.id)).toEqual(['s2']);
});

test('renaming a parameter or a slot changes only the uses that mean it', () => {
  const shows = `<text>${bind('<m:value prop="text" of="$a"/>')}</text>`;
  const gives = (of) => `<use href="#${of}">${bind('<m:with name="a" value="$a"/>')}</use>`;
  const document = parseSvg(
    svg(`<metadata><m:screen><m:slot id="slot" name="a"/></m:screen></metadata>
    <defs><g id="inner">${bind('<m:param name="a"/>')}${shows}</g><g id="outer">${bind('<m:param id="param" name="a"/>')}${shows}${gives('inner')}</g></defs>
    ${shows}${gives('outer')}`),
  );
  for (const [id, to] of [
    ['param', 'b'],
    ['slot', 'c'],
  ]) {
    renameUses(document.byId(id), to);
    setAttribute(document.byId(id), 'name', to);
  }
  expect(written(document, 'value', 'of')).toEqual(['$a', '$b', '$c']);
  expect(written(document, 'with', 'name', 'value')).toEqual(['a $b', 'b $c']);
});
