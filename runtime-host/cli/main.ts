import { Command, CommanderError } from 'commander';
import { DocumentError } from '../../shared/document/document-error.ts';
import { VERSION } from '../base/files/installation.ts';
import { isSystemError, plainCause } from '../base/files/system-errors.ts';
import { InputError } from '../base/input-error.ts';
import { Outdated } from '../engineering/workbench/plan.ts';
import { addBackupCommands } from './backup.ts';
import { addCertificateCommands } from './certificates.ts';
import { addCheckCommand } from './check.ts';
import { addDemoCommand } from './demo.ts';
import { addImportCommand } from './import.ts';
import { addInitCommand } from './init.ts';
import { addRunCommand } from './run.ts';
import { addTagsCommands } from './tags.ts';
import { printError } from './terminal.ts';
import { addTestCommand } from './test.ts';
import { addUpkeepCommands } from './upkeep.ts';
import { addUserCommands } from './user.ts';

const FAULT_IN_INPUT = 1;
const WRONG_USAGE = 2;

/** Each command loads its own heavy libraries when it runs, so that the others start quickly. */
export async function main(args: readonly string[]): Promise<void> {
  // A quota on the size of files is to fail a write, as a full disk does, and not to end the program.
  process.on('SIGXFSZ', () => undefined);
  const program = new Command('mnemo')
    .description('Runs and checks plant mnemonics: SVG screens bound to live tags.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  for (const add of [
    addDemoCommand,
    addInitCommand,
    addRunCommand,
    addCheckCommand,
    addTestCommand,
    addImportCommand,
    addTagsCommands,
    addUpkeepCommands,
    addBackupCommands,
    addUserCommands,
    addCertificateCommands,
  ]) {
    add(program);
  }

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
      return;
    }
    if (error instanceof InputError)
      printError(error.problems.length > 0 ? error.message : `mnemo: error: ${error.message}`);
    else if (error instanceof DocumentError || error instanceof Outdated)
      printError(`mnemo: error: ${error.message}`);
    else if (isSystemError(error))
      printError(`mnemo: error: ${error.path ?? error.syscall ?? ''}: ${plainCause(error)}`);
    else throw error;
    process.exitCode = FAULT_IN_INPUT;
  }
}
