import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { freePort } from '../../support/network.ts';
import { REGISTER } from '../client.ts';
import { maskFields } from '../masks.ts';
import { ASKING } from '../timeline.ts';
import { pinnedSummary } from './present.ts';
import { ask, askAndReshape, type Questions } from './question.ts';

// These files are part of the questions, so they do not come from helpers that other tests may change.
export const DRAWING =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 80 60"><rect id="box" width="40" height="30"/></svg>\n';
export const TAG_LIST = 'Tag,Data type,Address,Description\nFlow,REAL,40101,Flow rate\n';

const AS_SVG = { 'content-type': 'image/svg+xml' };
const NEW_PASSWORD = 'another passphrase';

const base64 = (text: string) => Buffer.from(text).toString('base64');
const linesOf = (folder: string, file: string) => readFileSync(join(folder, file), 'utf8').split('\n');

function signIn(name: string, password = undefined) {
  return async ({ http, credentials }) => {
    const answer = await http('visitor', 'POST /api/login', {
      name,
      password: password ?? credentials.password,
    });
    credentials.sessions[`${name} anew`] = answer.body.token;
    return maskFields(answer, 'token');
  };
}

/** Asks for a preview, and then has that preview carried out. */
async function previewAndMake(http, request: string, body) {
  const preview = await http('engineer', request, body);
  const made = await http('engineer', request, { ...body, token: preview.body.token });
  return { preview, made };
}

async function editModel(http, edits, apply: boolean) {
  const { revision } = (await http('engineer', 'GET /api/model/source')).body;
  return http('engineer', 'POST /api/model/edits', { revision, edits, apply });
}

function changeCertificate(method: string, status: string) {
  return async ({ http }) => {
    const list = async () => (await http('engineer', 'GET /api/certificates')).body.certificates;
    const { fingerprint } = (await list()).find((certificate) => certificate.status === status);
    const answer = await http('engineer', `${method} /api/certificates/${fingerprint}`);
    const after = (await list()).find((certificate) => certificate.fingerprint === fingerprint);
    return { answer, status: after?.status ?? null };
  };
}

/** The routes that change something. Each question meets the plant as the ones before have left it. */
export const CHANGE_QUESTIONS: Questions = {
  'a stored password': signIn('operator'),
  'a wrong password': signIn('viewer', 'not the password'),
  activity: ask('operator anew', 'POST /api/session/activity'),
  'signing out': ask('operator anew', 'POST /api/logout'),
  'a sign-in link that is spent': ask('visitor', 'GET /sign-in?token=spent'),
  'a new user': ask('admin', 'POST /api/users', {
    name: 'relief',
    roles: ['viewer'],
    password: NEW_PASSWORD,
  }),
  'new roles': ask('admin', 'PATCH /api/users/relief', { roles: ['operator'] }),
  "the new user's sign-in": signIn('relief', NEW_PASSWORD),
  'a new password': ask(
    'relief anew',
    'POST /api/password',
    { current: NEW_PASSWORD, password: 'a third passphrase' },
    ['token'],
  ),
  'removing a user': ask('admin', 'DELETE /api/users/relief'),
  'removing the last admin': ask('admin', 'DELETE /api/users/admin'),
  'a new token': ask('admin', 'POST /api/tokens', { name: 'export', roles: ['viewer'] }, ['token']),
  'revoking a token': ask('admin', 'DELETE /api/tokens/export'),
  'a route that needs a user': ask('visitor', 'GET /api/users'),
  'a route that needs another role': ask('operator', 'GET /api/users'),

  'a write to the device': async ({ http, device }) => ({
    answer: await http('scheduler', 'PUT /api/tags/Pump1.Speed', { value: 1200 }),
    register: device.holding.get(REGISTER.pumpSpeed),
  }),
  'a write by a role of the project': ask('operator', 'PUT /api/tags/Batch.Gain', { value: 3 }),
  'a write without the role': ask('viewer', 'PUT /api/tags/Pump1.Speed', { value: 1 }),
  'a write past the scale': ask('operator', 'PUT /api/tags/Pump1.Speed', { value: 9000 }),
  'a write without a value': ask('operator', 'PUT /api/tags/Pump1.Speed', {}),
  'a write that the device refuses': ask('operator', 'PUT /api/tags/Locked', { value: 1 }),
  forcing: ask('engineer', 'PUT /api/forces/Batch.Gain', { value: 9 }),
  'forced tags': ask('viewer', 'GET /api/forces'),
  'releasing a force': ask('engineer', 'DELETE /api/forces/Batch.Gain'),

  'acknowledging a stored episode': async ({ http }) => {
    const { alarms } = (await http('viewer', 'GET /api/alarms')).body;
    const { path, name, episode } = alarms.find((alarm) => alarm.path === 'Hall.Fire');
    return http('operator', 'POST /api/alarms/acknowledge', { path, name, episode, comment: 'Seen' });
  },
  'releasing stored holds': ask('operator', 'POST /api/alarms/release', {
    alarms: [{ path: 'Hall.Fan' }, { path: 'Hall.Heater', name: 'tripped' }],
  }),
  'shelving without a reason': ask('operator', 'POST /api/alarms/shelve', { path: 'Hall.Fan' }),
  shelving: ask('operator', 'POST /api/alarms/shelve', {
    path: 'Hall.Door',
    reason: 'Delivery',
    duration: '10min',
  }),
  'taking out of service': ask('operator', 'POST /api/alarms/out-of-service', {
    path: 'Hall.Fan',
    reason: 'Repair',
  }),
  'alarms after these commands': ask('viewer', 'GET /api/alarms', undefined, ['episode']),
  'a note': ask('operator', 'POST /api/journal/notes', { text: 'All quiet', path: 'Tank' }),

  'a new screen': ({ http }) =>
    http('engineer', 'PUT /api/screens/extra', DRAWING, { ...AS_SVG, 'if-none-match': '*' }),
  'saving over a newer screen': ({ http }) =>
    http('engineer', 'PUT /api/screens/extra', DRAWING, { ...AS_SVG, 'if-match': '"older"' }),
  'another home screen': ask('engineer', 'PUT /api/project/home', { screen: 'extra' }),
  'renaming a screen': ask('engineer', 'PATCH /api/screens/extra', { name: 'spare' }),
  'importing a drawing': ask('engineer', 'POST /api/import', { name: 'drawn', drawing: base64(DRAWING) }),
  'deleting a screen': ask('engineer', 'DELETE /api/screens/drawn'),
  'a new library': ({ http }) => http('engineer', 'PUT /api/libraries/extra', DRAWING, AS_SVG),

  'an edit of an older model': ask('engineer', 'POST /api/model/edits', { revision: 'older', edits: [] }),
  'an edit that is refused': ({ http }) =>
    editModel(http, [{ at: ['tags', 'Duty', 'link'], value: 'Pump9' }], true),
  'an edit, and its undoing': async ({ http }) => {
    const edits = [{ at: ['tags', 'Tank', 'caption'], value: 'Day tank' }];
    const preview = await editModel(http, edits, false);
    const made = await editModel(http, edits, true);
    const undone = await http('engineer', `POST /api/changes/${made.body.change}/undo`);
    return maskFields({ preview, made, undone }, 'change');
  },
  'renaming a tag': async ({ http }) => {
    const rename = { kind: 'tag', name: 'Batch.Recipe', to: 'Product' };
    return maskFields(await previewAndMake(http, 'POST /api/renames', rename), 'token', 'change');
  },
  'importing a tag list': async ({ http }) => {
    const list = { name: 'tags.csv', file: base64(TAG_LIST), options: { under: 'Tank' } };
    return maskFields(await previewAndMake(http, 'POST /api/tag-list', list), 'token', 'change');
  },
  'the project after these edits': askAndReshape('viewer', 'GET /api/project', pinnedSummary),
  'project.yaml after these edits': ({ folder }) => linesOf(folder, 'project.yaml'),

  'trusting a certificate that waits': changeCertificate('PUT', 'waiting'),
  'forgetting a trusted certificate': changeCertificate('DELETE', 'trusted'),
  'the records of these changes': ask(
    'viewer',
    `GET /api/journal.csv?from=${ASKING}&kind=user,command,edit,sign-in,note,refusal,acknowledged,shelved,out-of-service,released&columns=kind,path,event,user,comment,before,value,result`,
  ),

  // The host is its own peer here. Its OPC UA server starts only if the stored key can still be used.
  'the nodes of an OPC UA connection': async ({ http }) => {
    const port = await freePort();
    const connection = { driver: 'opcua', endpoint: `opc.tcp://127.0.0.1:${port}`, timeout: '30s' };
    const edits = [
      { at: ['serve'], value: { opcua: { port } } },
      { at: ['connections', 'self'], value: connection },
    ];
    expect(await editModel(http, edits, true)).toMatchObject({ status: 200 });
    const browse = () =>
      http('engineer', `GET /api/connections/self/nodes?node=${encodeURIComponent('ns=1;s=Tank')}`);
    await expect.poll(browse, { timeout: 90_000, interval: 250 }).toMatchObject({ status: 200 });
    return browse();
  },
  'the own certificate after its use': ask('engineer', 'GET /api/certificates/own'),

  // This comes last, since the device stays away. The reason depends on how far the reconnection has got.
  'a write to a device that is lost': async ({ http, device, untilTag }) => {
    await device.stop();
    await untilTag('Service.Connections.plc.Online', { value: false });
    return maskFields(await http('operator', 'PUT /api/tags/Pump1.Speed', { value: 1 }), 'error');
  },
};
