import { expect, test } from 'vitest';
import { fetchPages } from '../../designer/state/fetch-pages.ts';
import { TagCatalogue } from '../../designer/state/tag-catalogue.ts';
import { applyEdits } from '../../shared/model/key-edits.ts';
import { runAtOnce } from '../../shared/model/steps.ts';
import { applyPatch } from '../../shared/model/templates/template-patch.ts';
import { runProject } from '../support/mnemo.ts';
import { makeProject, OPEN_PROJECT } from '../support/projects.ts';

const PUMPS = Array.from(
  { length: 5000 },
  (_, index) => `  P${index}: { type: Pump, caption: Pump ${index} }`,
);
const MODEL = `${OPEN_PROJECT}types:
  Pump:
    members:
      Speed: { type: float, unit: rpm }
      Serial: { type: int, formula: '\${SERIAL}' }
      Running: { type: bool, formula: Speed > 0 }
tags:
  Duty: { link: P7.Speed }
${PUMPS.join('\n')}
`;

async function start() {
  const host = await runProject(makeProject({ 'project.yaml': MODEL }), { env: { SERIAL: '987654' } });
  const token = await host.allRoles();
  const ask = (route, request) => {
    const query = new URLSearchParams(JSON.parse(JSON.stringify(request)));
    return host.request('GET', `${route}?${query.toString()}`, { token });
  };
  const read = (route, since = undefined) =>
    fetchPages(async (request) => (await ask(route, request)).json(), since);
  const edit = async (at, value) => {
    const { revision } = await (await ask('/api/model/source', { page: 0 })).json();
    const body = { revision, apply: true, edits: [{ at, value }] };
    expect((await host.request('POST', '/api/model/edits', { token, body })).status).toBe(200);
  };
  return { ask, read, edit, whole: (route) => host.get(route, token) };
}

test("the model's pages describe each tag as the whole answer does, and an edit takes one small page", async () => {
  const { read, edit, whole } = await start();
  const expectSameAsWhole = async (root) => {
    // The whole answer begins with the root.
    const { tags } = await whole('/api/model');
    expect(new TagCatalogue(root, [], '').filter(() => true)).toEqual(tags.slice(1));
  };
  const all = await read('/api/model');
  expect(all.pages.length).toBeGreaterThan(1);
  expect(JSON.stringify(all)).not.toContain('987654');
  const root = runAtOnce(applyPatch(undefined, all.pages));
  await expectSameAsWhole(root);
  expect((await read('/api/model', all.first.revision)).pages).toEqual([]);

  await edit(['types', 'Pump', 'members', 'Speed', 'unit'], '1/s');
  const change = await read('/api/model', all.first.revision);
  expect(change.first.since).toBe(all.first.revision);
  expect(JSON.stringify(change.pages).length).toBeLessThan(2000);
  await expectSameAsWhole(runAtOnce(applyPatch(root, change.pages)));
});

test("the source's pages add up to the whole answer, and an edit comes as just that edit", async () => {
  const { read, edit, whole } = await start();
  const all = await read('/api/model/source');
  expect(all.pages.length).toBeGreaterThan(1);
  expect(applyEdits({}, all.pages.flat())).toEqual((await whole('/api/model/source')).definition);

  await edit(['tags', 'P4000', 'caption'], 'Spare');
  expect((await read('/api/model/source', all.first.revision)).pages).toEqual([
    [{ at: ['tags', 'P4000'], value: { type: 'Pump', caption: 'Spare' } }],
  ]);
});

test.each(['/api/model', '/api/model/source'])(
  '%s starts from nothing for a revision that it has forgotten, and refuses its later pages',
  async (route) => {
    const { ask } = await start();
    const first = await (await ask(route, { page: 0 })).json();
    expect(await (await ask(route, { page: 0, since: 'forgotten' })).json()).toEqual(first);
    expect((await ask(route, { page: 1, revision: 'forgotten' })).status).toBe(412);
  },
);
