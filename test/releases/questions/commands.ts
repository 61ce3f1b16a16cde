import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runCommand } from '../client.ts';
import { setOf } from '../masks.ts';
import { DRAWING, TAG_LIST } from './changes.ts';
import type { Questions } from './question.ts';

/** In `line`, DIR stands for the project's folder, and FILE for a file beside it that holds `file.content`. */
function command(line: string, { input = '', file = undefined, shows = [] } = {}) {
  return async ({ folder, env }) => {
    const words = { DIR: folder, FILE: file && join(dirname(folder), file.name) };
    if (file?.content) writeFileSync(words.FILE, file.content);
    const args = line.split(' ').map((word) => words[word] ?? word);
    const answer = await runCommand(args, { env, input });
    const files = shows.map((name) => [name, readFileSync(join(folder, name), 'utf8').split('\n')]);
    return { ...answer, ...Object.fromEntries(files) };
  };
}

function reshaped(line: string, reshape) {
  return async (client) => {
    const { code, output } = await command(line)(client);
    return { code, output: reshape(output) };
  };
}

/** The flags of a command and of all its subcommands, as its help lists them. */
async function flagsOf(words: string[], env) {
  const help = (await runCommand([...words, '--help'], { env })).output.join('\n');
  const [head, subcommands = ''] = help.split('\nCommands:');
  const flags = setOf(Array.from(head.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm), ([, flag]) => flag));
  for (const [, name] of subcommands.matchAll(/^ {2}(?!help)([\w-]+)/gm))
    flags[name] = await flagsOf([...words, name], env);
  return flags;
}

/** The command line, with no host running. The questions are given `{ folder, env }`. */
export const COMMAND_QUESTIONS: Questions = {
  'commands and their flags': ({ env }) => flagsOf([], env),
  check: command('check DIR'),
  'check as JSON': reshaped('check DIR --json', (lines) => JSON.parse(lines.join('\n'))),
  test: command('test DIR'),
  'test as JUnit': reshaped('test DIR --format junit --only level', (lines) =>
    lines.map((line) => line.replace(/time="[\d.]+"/, 'time="<seconds>"')),
  ),
  'tags export': command('tags export DIR'),
  'certificates list': command('certificates list DIR'),
  'symbols list': reshaped('symbols list DIR', (lines) => setOf(lines.map((line) => line.split(' ')[0]))),
  'symbols sync': command('symbols sync DIR'),
  'bindings restore': command('bindings restore DIR', {
    shows: ['screens/hall.svg', 'screens/hall.lost-bindings.xml'],
  }),
  'tags import': command('tags import FILE DIR --under Tank', {
    file: { name: 'tags.csv', content: TAG_LIST },
  }),
  import: command('import FILE DIR --name drawn', { file: { name: 'drawn.svg', content: DRAWING } }),
  'user add': command('user add DIR relief --role operator --password-stdin', {
    input: 'another passphrase',
  }),
  'user set': command('user set DIR viewer --role operator'),
  'user remove': command('user remove DIR viewer'),
  backup: command('backup DIR FILE', { file: { name: 'plant.tar.gz' } }),
};
