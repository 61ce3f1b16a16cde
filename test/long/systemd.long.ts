import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findProgram } from '../../scripts/programs.js';
import { temporaryFolder, writeFiles } from '../support/projects.ts';
import { npm, pack } from './npm.ts';

const PROGRAMS = ['systemd-nspawn', 'cage', 'Xwayland', 'chromium', 'curl'];
/** The container has this machine's /usr, and of its /etc only these. */
const SETTINGS =
  'passwd group shadow gshadow pam.d security login.defs nsswitch.conf os-release ld.so.cache alternatives dbus-1 fonts chromium chromium.d';

const TRIAL_UNIT = `[Unit]
SuccessAction=poweroff
FailureAction=poweroff
[Service]
Type=oneshot
TimeoutStartSec=200
StandardOutput=file:/mnt/output
ExecStart=/bin/bash /mnt/systemd-trial.sh
`;

test('the service and the kiosk start under systemd, outlive a crash, and stop', async (context) => {
  const isPossible = process.getuid?.() === 0 && PROGRAMS.every((name) => findProgram(name));
  context.skip(!isPossible, `this needs root, and ${PROGRAMS.join(', ')}`);
  const folder = writeFiles(temporaryFolder(), {
    'etc/machine-id': randomUUID().replaceAll('-', ''),
    'etc/systemd/system/trial.service': TRIAL_UNIT,
  });
  for (const name of SETTINGS.split(' ').filter((each) => existsSync(join('/etc', each))))
    cpSync(join('/etc', name), join(folder, 'etc', name), { recursive: true, verbatimSymlinks: true });
  cpSync(join(import.meta.dirname, 'systemd-trial.sh'), join(folder, 'mnt', 'systemd-trial.sh'));
  npm(folder, 'install', '--global', '--prefix', join(folder, 'local'), pack());

  await promisify(execFile)('systemd-nspawn', [
    ...[
      '--directory=/',
      '--volatile=yes',
      '--private-network',
      '--register=no',
      '--keep-unit',
      '--console=pipe',
    ],
    ...[`--bind=${folder}/etc:/etc`, `--bind=${folder}/mnt:/mnt`, `--bind-ro=${folder}/local:/usr/local`],
    ...['--boot', 'systemd.unit=trial.service'],
  ]);
  const output = readFileSync(join(folder, 'mnt', 'output'), 'utf8');
  expect(output.match(/(?<=^saw: ).*/gm), output).toEqual([
    'the kiosk shows the plant',
    'the confined host saves a screen',
    'both are back after a crash, the kiosk with 0 restarts',
    'the host stops with 0',
  ]);
});
