import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { freePort } from '../../support/network.ts';
import { temporaryFolder, writeFiles } from '../../support/projects.ts';
import { eachText, FONT, PAGE } from './work.ts';

function install(folder, name) {
  mkdirSync(folder, { recursive: true });
  execFileSync('npm', [
    'install',
    '--prefix',
    folder,
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
    name,
  ]);
}

function projectFor(plc) {
  const tags = eachText((index) => ({
    id: `t${index}`,
    name: `t${index}`,
    type: 'UInt16',
    memaddress: '400000',
    address: String(index + 1),
  }));
  const items = eachText((index) => ({
    id: `VAL_${index}`,
    type: 'svg-ext-value',
    label: 'Value',
    property: { variableId: `t${index}`, events: [], actions: [], ranges: [] },
  }));
  const shapes = eachText(
    (index, place) => `<g id="VAL_${index}" type="svg-ext-value"><text ${place}>?</text></g>`,
  );
  const byId = (list) => Object.fromEntries(list.map((each) => [each.id, each]));
  const view = {
    id: 'main',
    name: 'main',
    type: 'svg',
    profile: { ...PAGE, bkcolor: '#ffffffff' },
    items: byId(items),
    variables: {},
    svgcontent: `<svg width="${PAGE.width}" height="${PAGE.height}" xmlns="http://www.w3.org/2000/svg"><g ${FONT}>${shapes.join('')}</g></svg>`,
  };
  const property = { address: `127.0.0.1:${plc.port}`, slaveid: '1', connectionOption: 'TcpPort', delay: 1 };
  return {
    version: '1.00',
    server: { id: '0', name: 'FUXA', type: 'FuxaServer', property: {} },
    devices: {
      plc: {
        id: 'plc',
        name: 'plc',
        type: 'ModbusTCP',
        enabled: true,
        polling: plc.tick,
        property,
        tags: byId(tags),
      },
    },
    hmi: {
      views: [view],
      layout: {
        start: 'main',
        hidenavigation: true,
        showdev: false,
        navigation: { mode: 'void', items: [] },
        header: { items: [] },
      },
    },
  };
}

/** Runs FUXA from a folder outside the checkout, into which it is installed unless it is there. */
export async function startFuxa(folder, plc) {
  const home = join(folder, 'node_modules', '@frangoteam', 'fuxa');
  if (!existsSync(home)) {
    install(folder, '@frangoteam/fuxa@1.3.4');
    execFileSync('npm', ['rebuild', 'sqlite3'], { cwd: folder });
  }
  const settings = `module.exports = { ...require(${JSON.stringify(join(home, 'settings.default.js'))}), uiHost: '127.0.0.1' };`;
  const userDir = writeFiles(temporaryFolder(), { '_appdata/settings.js': settings });
  install(join(userDir, '_pkg', 'runtime'), 'modbus-serial@8.0.19');
  const port = await freePort();
  const child = spawn(
    process.execPath,
    [join(home, 'main.js'), '--userDir', userDir, '--port', String(port)],
    { cwd: userDir, stdio: 'ignore' },
  );
  const closed = once(child, 'close');
  const stop = () => (child.kill('SIGKILL'), closed);
  onTestFinished(async () => void (await stop()));

  const url = `http://127.0.0.1:${port}/`;
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(projectFor(plc)),
  };
  await expect
    .poll(async () => (await fetch(`${url}api/project`, request)).status, { interval: 1000, timeout: 60_000 })
    .toBe(200);
  await expect
    .poll(async () => (await (await fetch(`${url}api/getTagValue?ids=["t4999"]`)).json())[0].value, {
      interval: 500,
    })
    .toBeGreaterThan(0);
  return { url, pid: child.pid, stop };
}
