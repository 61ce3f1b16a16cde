import { z } from 'zod';
import { flag, named, setting, whole } from './values.ts';

export const serveSchema = z.strictObject({
  https: setting(
    'HTTPS',
    z.strictObject({
      certificate: named(
        'Certificate',
        z.string().min(1),
        "A PEM file with the chain, from the project's folder.",
      ),
      key: named('Key', z.string().min(1), 'A PEM file with the private key.'),
    }),
    'It takes effect when the host next starts.',
  ),
  opcua: setting(
    'OPC UA server',
    z.strictObject({
      port: named(
        'Port',
        whole(1, 65535),
        'With one, the model is served on the address that the host listens on.',
      ),
      insecure: setting('Allow no security', flag, 'Offers the security mode None beyond this machine too.'),
    }),
  ),
});
