import { X509Certificate } from 'node:crypto';
import { unwatchFile, watchFile } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { Server } from 'node:net';
import { resolve } from 'node:path';
import { createSecureContext, Server as SecureServer } from 'node:tls';
import type { KeyFault } from '../../shared/model/key-path.ts';
import { plainCause } from '../files/system-errors.ts';

const LOOK_PERIOD = 2000;

type Files = Readonly<Record<'certificate' | 'key', string>>;

export interface KeyPair {
  readonly cert: Buffer;
  readonly key: Buffer;
}

/** The files that `serve.https` names, or what is wrong with them. An expired certificate is used, with a warning. */
export async function readKeyPair(
  folder: string,
  files: Files,
): Promise<{ pair?: KeyPair; fault?: KeyFault }> {
  let setting: keyof Files = 'certificate';
  const faultOf = (message: string): KeyFault => ({ at: ['serve', 'https', setting], offset: 0, message });
  let doubt = 'cannot be read';
  try {
    const cert = await readFile(resolve(folder, files.certificate));
    doubt = 'is no certificate in PEM form';
    const { validTo } = new X509Certificate(cert.toString());
    const fault =
      Date.parse(validTo) < Date.now()
        ? faultOf(`the certificate expired on ${validTo}; renew it`)
        : undefined;
    [setting, doubt] = ['key', 'cannot be read'];
    const key = await readFile(resolve(folder, files.key));
    doubt = "is not the certificate's key, in PEM form and without a passphrase";
    createSecureContext({ cert, key });
    return { pair: { cert, key }, fault: fault && { ...fault, severity: 'warning' } };
  } catch (error) {
    return {
      fault: faultOf(
        `${files[setting]} ${doubt}${doubt === 'cannot be read' ? `: ${plainCause(error)}` : ''}`,
      ),
    };
  }
}

/** Takes a renewed certificate into use without a restart. Returns what stops it. */
export function followRenewals(
  server: Server,
  folder: string,
  files: Files,
  notice: (text: string) => void,
): () => void {
  const paths = [files.certificate, files.key].map((file) => resolve(folder, file));
  const renew = (): void => {
    void readKeyPair(folder, files).then(({ pair, fault }) => {
      if (pair && server instanceof SecureServer) server.setSecureContext(pair);
      notice(
        pair
          ? 'The new HTTPS certificate is in use.'
          : `The old HTTPS certificate stays in use: ${fault?.message ?? ''}.`,
      );
    });
  };
  for (const path of paths) watchFile(path, { interval: LOOK_PERIOD, persistent: false }, renew);
  return () => paths.forEach((path) => unwatchFile(path, renew));
}
