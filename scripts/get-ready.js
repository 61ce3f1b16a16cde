// Installs and builds whatever is missing or out of date. It may use nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser } from './programs.js';
import { BUILD_STAMP, ROOT, sourcesDigest } from './sources.js';

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  // On Windows npm is a batch file, which only a shell can start.
  const shell = command === 'npm' && process.platform === 'win32';
  if (spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', env, shell }).status === 0) return;
  console.error(`"${[command, ...args].join(' ')}" failed.`);
  process.exit(1);
}

function read(path) {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

function packagesAreInstalled() {
  const wanted = JSON.parse(read(join(ROOT, 'package-lock.json'))).packages;
  const installed = JSON.parse(read(join(ROOT, 'node_modules', '.package-lock.json')) || '{}').packages ?? {};
  return Object.entries(wanted).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

function installBrowser() {
  console.log('Installing Chromium for the browser tests…');
  if (process.getuid?.() === 0 && /^ID=debian$/m.test(read('/etc/os-release'))) {
    run('apt-get', 'update');
    run(
      'apt-get',
      'install',
      '-y',
      '--no-install-recommends',
      'chromium',
      'fonts-liberation',
      'fonts-dejavu-core',
    );
  } else {
    run(process.execPath, join('node_modules', 'playwright-core', 'cli.js'), 'install', 'chromium');
  }
}

if (!packagesAreInstalled()) {
  console.log('Installing packages…');
  run('npm', 'ci', '--include=dev', '--ignore-scripts', '--loglevel=error');
}
if (read(BUILD_STAMP) !== sourcesDigest()) {
  console.log('Building…');
  run(process.execPath, join('scripts', 'build.js'));
}
if (process.argv.includes('--browser') && !(await findBrowser())) installBrowser();
