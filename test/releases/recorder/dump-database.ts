import { execFileSync } from 'node:child_process';

/** The schema `mnemo` as plain SQL, which `psql` and any other client can load. */
export function dumpDatabase(url: string) {
  const dump = execFileSync(
    'pg_dump',
    ['--schema=mnemo', '--inserts', '--no-owner', '--no-privileges', url],
    {
      encoding: 'utf8',
    },
  );
  // Only `psql` knows its backslash commands, and an older server does not know every setting.
  return (
    dump
      .replace(/^(\\|--|SET \w+_timeout).*\n/gm, '')
      .replace(/\n{3,}/g, '\n\n')
      .trim() + '\n'
  );
}
