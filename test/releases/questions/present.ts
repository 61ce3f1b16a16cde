import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { keyedBy, maskFields, setOf } from '../masks.ts';
import { ask, askAndReshape, type Questions } from './question.ts';

const STORED_REPORT = '.mnemo/reports/shift/shift 2026-01-31 2200.csv';
/** These metrics count the whole model, or measure this run. */
const VARYING_METRIC = /^mnemo_(tags|scan_|viewers|connection_(requests|failures|answer))/;

const isOwn = ({ path }) => /^Service(\.|$)/.test(path);

function invoke(method: string, input) {
  const request = { target: 'Service.ServerApi', method, input };
  return ask('viewer', 'POST /api/invoke', { transaction: 't1', request });
}

/** The id follows the folder. The built-in faceplates and symbols may be redrawn and added to. */
export function pinnedSummary({ faceplates, ...project }) {
  return {
    ...maskFields(project, 'id', 'symbols', 'model'),
    faceplates: keyedBy('name', maskFields(faceplates, 'etag')),
  };
}

function pinnedMetrics(lines: string[]) {
  const own = lines.filter((line) => /^(# TYPE )?mnemo_/.test(line));
  const pairs = own.map((line) => /^(.*) (\S+)$/.exec(line).slice(1));
  return Object.fromEntries(
    pairs.map(([name, value]) => [name, VARYING_METRIC.test(name) ? '<number>' : value]),
  );
}

/** The pages are built anew in each release, so only how they are served is pinned. */
async function page({ http }, address: string) {
  const { status, headers } = await http('visitor', `GET ${address}`);
  return { status, type: headers['content-type'] };
}

/** The model, the project's files and the rest of the data folder. These questions change nothing. */
export const PRESENT_QUESTIONS: Questions = {
  health: ask('visitor', 'GET /api/health'),
  metrics: askAndReshape('viewer', 'GET /metrics', pinnedMetrics),
  'the home page': (client) => page(client, '/'),
  "a screen's page": (client) => page(client, '/view/overview?kiosk'),
  "the designer's page": (client) => page(client, '/designer'),
  'a script of a page': async (client) => {
    const { body } = await client.http('visitor', 'GET /');
    return page(client, /\/assets\/[^"]+\.js/.exec(body.join())[0]);
  },
  'an unknown route': ask('visitor', 'GET /api/none'),

  "a visitor's session": ask('visitor', 'GET /api/session'),
  'a stored session': ask('operator', 'GET /api/session'),
  'a session that was signed out': ask('signed-out', 'GET /api/session'),
  'a stored token': ask('historian', 'GET /api/session'),
  'a stored token with a last day': ask('scheduler', 'GET /api/session'),
  'a token that has expired': ask('expired', 'GET /api/tags/Meter'),
  'a token that was revoked': ask('revoked', 'GET /api/tags/Meter'),
  users: askAndReshape('admin', 'GET /api/users', (body) => ({ ...body, roles: setOf(body.roles) })),
  tokens: ask('admin', 'GET /api/tokens'),
  certificates: ask('engineer', 'GET /api/certificates'),
  "the host's own certificate": ask('engineer', 'GET /api/certificates/own'),

  'the project': askAndReshape('engineer', 'GET /api/project', pinnedSummary),
  'a screen': ask('viewer', 'GET /api/screens/overview'),
  'an unknown screen': ask('viewer', 'GET /api/screens/overveiw'),
  'a picture': ask('viewer', 'GET /api/images/images/logo.png'),
  libraries: askAndReshape('engineer', 'GET /api/libraries', (body) => ({
    libraries: setOf(body.libraries),
  })),
  'a library': ask('engineer', 'GET /api/libraries/plant'),
  "a screen's history, and each of its versions": async ({ http }) => {
    const list = await http('engineer', 'GET /api/screen-history/hall');
    const read = ({ id }) => http('engineer', `GET /api/screen-history/hall?version=${id}`);
    return { list, versions: await Promise.all(list.body.versions.map(read)) };
  },
  'a report that was written on schedule': ({ folder }) =>
    readFileSync(join(folder, STORED_REPORT), 'utf8').split('\n'),

  "a device's tag": ask('viewer', 'GET /api/tags/Tank.Level'),
  'a tag through a link': ask('viewer', 'GET /api/tags/Duty.Speed'),
  'a tag that the device refuses': ask('viewer', 'GET /api/tags/Locked'),
  'a list': ask('viewer', 'GET /api/tags/Running'),
  "a tag of the host's own": ask('viewer', 'GET /api/tags/Service.Connections.plc.Online'),
  'an unknown tag': ask('viewer', 'GET /api/tags/Tank.Levle'),
  'retained values': ask('viewer', 'GET /api/browse/Batch'),
  'a page of members': ask('viewer', 'GET /api/browse/Hall?offset=1&limit=3'),
  "the root's members": askAndReshape('viewer', 'GET /api/browse', (body) => ({
    ...body,
    tags: body.tags.map((tag) => (isOwn(tag) ? maskFields(tag, 'members') : tag)),
  })),
  'a search by text': ask('viewer', 'GET /api/search?text=drive+pump'),
  'a search by type': ask('viewer', 'GET /api/search?type=Switch&under=Hall&limit=2'),
  'the model': askAndReshape('engineer', 'GET /api/model', ({ tags, types }) => ({
    tags: tags.filter((tag) => !isOwn(tag)),
    own: keyedBy('path', tags.filter(isOwn)),
    types,
  })),
  "the model's source": ask('engineer', 'GET /api/model/source'),
  'the uses of a tag': ask('engineer', 'GET /api/uses?kind=tag&name=Tank.Level'),
  'the tag list as CSV': ask('engineer', 'GET /api/tag-list?format=csv'),
  'the tag list as a workbook': ask('engineer', 'GET /api/tag-list?format=xlsx'),

  'a stored node id': invoke('GetIdByTagName', { tagname: 'Tank.Level' }),
  'the node id of a renamed tag': invoke('GetIdByTagName', { tagname: 'Batch.Done' }),
  'the path of a node id': invoke('GetTagNameById', { nodeid: 2 }),
  'the name of a node id': invoke('GetShortNameById', { nodeid: 2 }),
  'the parent of a node id': invoke('GetParentObjectId', { nodeid: 2 }),
  'the references to a node id': invoke('FindAllReferences', { nodeid: 2 }),
  'the properties of a node id': invoke('ReadProperty', { nodeid: 2, propid: [100, 101, 9001] }),
  'an unknown node id': invoke('GetTagNameById', { nodeid: 999 }),

  'alarms in each state': ask('viewer', 'GET /api/alarms'),
  "an alarm's screen": ask('viewer', 'GET /api/alarms/screen?path=Hall.Fire'),

  registers: ask('engineer', 'GET /api/connections/plc/registers?area=holding&start=0&count=2&as=uint32'),
  'the nodes of a Modbus connection': ask('engineer', 'GET /api/connections/plc/nodes'),
  'a test of settings that are wrong': ask('engineer', 'POST /api/connection-test', {
    settings: { driver: 'modbus-tcp' },
  }),
  'a test of a connection': ({ http, device }) => {
    const settings = { driver: 'modbus-tcp', host: '127.0.0.1', port: device.port, timeout: '10s' };
    return http('engineer', 'POST /api/connection-test', { settings });
  },
  // The ports are those of the machine.
  'serial ports': askAndReshape('engineer', 'GET /api/serial-ports', ({ ports }) => Array.isArray(ports)),
};
