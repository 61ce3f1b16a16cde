import { X509Certificate } from 'node:crypto';
import { unwatchFile, watchFile } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { Server } from 'node:net';
import { join, resolve } from 'node:path';
import { createSecureContext, Server as SecureServer } from 'node:tls';
import type { KeyFault } from '../../shared/model/key-path.ts';
import { plainCause } from './files/system-errors.ts';
import { digestOf } from './files/digest.ts';
import { writeWhole } from './files/write-whole.ts';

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

/** Its name follows from the setting, so that a mistake in a new setting is not hidden by the old pair. */
function copyOf(dataFolder: string, { certificate, key }: Files): string {
  return join(dataFolder, 'last-good', 'v1', `https-${digestOf(`${certificate}\n${key}`)}.pem`);
}

/** A disk that is full must not keep the host from using the pair. */
export async function keepPair(dataFolder: string, files: Files, { cert, key }: KeyPair): Promise<void> {
  await writeWhole(copyOf(dataFolder, files), `${cert.toString()}\n${key.toString()}`, 0o600).catch(
    () => undefined,
  );
}

export async function lastGoodPair(dataFolder: string, files: Files): Promise<KeyPair | undefined> {
  const copy = copyOf(dataFolder, files);
  return (await readKeyPair(dataFolder, { certificate: copy, key: copy })).pair;
}

/** Takes a renewed certificate into use without a restart. Returns what stops it. */
export function followRenewals(
  server: Server,
  folder: string,
  files: Files,
  notice: (text: string) => void,
  onRenewed: (pair: KeyPair) => void,
): () => void {
  const paths = [files.certificate, files.key].map((file) => resolve(folder, file));
  const renew = (): void => {
    void readKeyPair(folder, files).then(({ pair, fault }) => {
      if (pair && server instanceof SecureServer) server.setSecureContext(pair);
      if (pair) onRenewed(pair);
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
