import { isLoopback } from '../../model/loopback.ts';
import { checkSignIn } from '../connection-settings.ts';
import type { KeyWarning } from '../protocol.ts';
import type { OpcUaSettings } from './settings.ts';

export function* checkOpcUaConnection(settings: OpcUaSettings): Generator<KeyWarning> {
  yield* checkSignIn(settings);
  yield* checkPolicy(settings);
}

function* checkPolicy({ policy, security, endpoint }: OpcUaSettings): Generator<KeyWarning> {
  const isOpen = security === undefined ? isLoopback(new URL(endpoint).hostname) : security === 'none';
  if (policy === undefined || !isOpen) return;
  const cause = security
    ? 'with "security: none"'
    : 'on this machine "security" is none unless it is given, so';
  yield [
    'policy',
    `${cause} nothing is signed or encrypted, and "policy" has no effect; write "security: encrypt", or remove "policy"`,
  ];
}
