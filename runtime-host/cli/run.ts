import { Option, type Command } from 'commander';
import type { RunningHost } from '../serve/host.ts';
import { dataOption, DEFAULT_PORT, hostOption, portOption } from './options.ts';
import { print, terminalReporter } from './terminal.ts';

interface RunOptions {
  readonly port?: number;
  readonly host: string;
  readonly data?: string;
  readonly allowHost?: string[];
  readonly log: 'text' | 'json';
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('run a project')
    .argument('<dir>', "the project's folder")
    .addOption(portOption())
    .addOption(hostOption())
    .addOption(dataOption())
    .option('--allow-host <name...>', 'further DNS names by which browsers reach this host')
    .addOption(
      new Option('--log <format>', 'json gives one object a line, for a log collector')
        .choices(['text', 'json'])
        .default('text'),
    )
    .action(async (folder: string, options: RunOptions) => {
      const { startHost } = await import('../serve/host.ts');
      const port = options.port ?? DEFAULT_PORT;
      const { reporter, announce } =
        options.log === 'json'
          ? (await import('./json-reporter.ts')).createJsonLog()
          : { reporter: terminalReporter, announce: printAddresses };
      await serveUntilStopped(
        await startHost({ ...options, folder, port, environment: process.env, reporter }),
        announce,
      );
    });
}

function printAddresses(host: RunningHost): void {
  print(`${host.projectName} is running at`, ...host.urls.map((url) => `  ${url}/`));
  if (host.signInLink)
    print(
      'The project has no users yet. This link signs you in once, with all roles:',
      `  ${host.signInLink}`,
    );
}

/** Says where it is, and stops the host on Ctrl+C or a service manager's signal. */
export async function serveUntilStopped(host: RunningHost, announce = printAddresses): Promise<void> {
  const signalled = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, resolve);
  });

  announce(host);
  await signalled;
  await host.stop();
}
