import { z } from 'zod';
import { duration, named, setting, text } from '../../model/schema/values.ts';
import { driverSchema, READ_ONLY, SIGN_IN, urlWith } from '../connection-settings.ts';
import type { ValuesOf } from '../protocol.ts';

export const OPC_UA_DRIVER = driverSchema('opcua', 'OPC UA', {
  endpoint: named('Endpoint', urlWith(['opc.tcp'], 'opc.tcp://plc:4840'), 'Such as opc.tcp://plc:4840.'),
  security: setting(
    'Security',
    z.enum(['none', 'sign', 'encrypt']),
    '',
    'none on this machine, else encrypt',
  ),
  policy: setting(
    'Policy',
    z.enum(['Basic256Sha256', 'Aes128_Sha256_RsaOaep', 'Aes256_Sha256_RsaPss']),
    '',
    'Basic256Sha256',
  ),
  ...SIGN_IN,
  poll: named(
    'Sampling',
    duration.default(250),
    'How often the server samples and reports a tag with no period of its own.',
    '250ms',
  ),
  timeout: named('Timeout', duration.default(5000), 'How long an answer may take.', '5s'),
  readOnly: READ_ONLY,
});

export const OPC_UA_BASE_KEYS = {
  node: setting(
    'Node',
    text,
    'An OPC UA node id, as in ns=2;s=Level or nsu=URI;i=5. What the bases around it have goes in front.',
  ),
};

export type OpcUaSettings = z.output<typeof OPC_UA_DRIVER>;
export type OpcUaIo = ValuesOf<typeof OPC_UA_BASE_KEYS>;
