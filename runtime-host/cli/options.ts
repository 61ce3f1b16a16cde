import { InvalidArgumentError, Option } from 'commander';

export const DEFAULT_PORT = 8420;
const LOOPBACK = '127.0.0.1';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

export function portOption(): Option {
  return new Option(
    '--port <number>',
    `the port to listen on (default: ${DEFAULT_PORT}; 0 takes a free one)`,
  ).argParser(parsePort);
}

export function hostOption(): Option {
  return new Option('--host <address>', 'the address to listen on').default(LOOPBACK);
}

export function dataOption(): Option {
  return new Option(
    '--data <dir>',
    'the folder for users and other run-time data (default: .mnemo in the project)',
  );
}
