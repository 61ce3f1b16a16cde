import { createPrivateKey, X509Certificate } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { CertificateSummary } from '../../shared/protocol/connections.ts';
import { unlessMissing } from './files/system-errors.ts';
import { writeWhole } from './files/write-whole.ts';
import { InputError } from './input-error.ts';
import { type OnDamage, setAside } from './files/damaged-files.ts';
import { Turns } from './turns.ts';

/** Anyone who reaches the port can show a certificate. */
const MOST_WAITING = 100;
const SHORTEST_PREFIX = 8;

/** Shared by all instances, because each thread of the OPC UA library has its own. */
const ownFileTurns = new Turns();

type Shelf = 'trusted' | 'waiting';
export type Judgement = 'trusted' | 'untrusted' | 'expired';

function fingerprintOf({ fingerprint256 }: X509Certificate): string {
  return fingerprint256.replaceAll(':', '').toLowerCase();
}

function isKeyPair(pem: Buffer): boolean {
  try {
    return new X509Certificate(pem).checkPrivateKey(createPrivateKey(pem));
  } catch {
    return false;
  }
}

/** The OPC UA certificates in the data folder. One is trusted only when a person has said so of that very one. */
export class Certificates {
  /** This host's own certificate, and its key. */
  readonly ownFile: string;
  readonly #folder: string;

  constructor(dataFolder: string) {
    this.#folder = join(dataFolder, 'certificates', 'v1');
    this.ownFile = join(this.#folder, 'own.pem');
  }

  async own(): Promise<X509Certificate | undefined> {
    const pem = await unlessMissing(readFile(this.ownFile));
    return pem && new X509Certificate(pem);
  }

  /**
   * Stores a new certificate with its key as this host's own, unless it has one by now, and returns the one that
   * counts. Only the main thread may call it, since the calls take turns within a thread.
   */
  keepOwn(pem: string): Promise<string> {
    return ownFileTurns.take(this.ownFile, async () => {
      const present = await unlessMissing(readFile(this.ownFile, 'utf8'));
      if (present === undefined) await writeWhole(this.ownFile, pem, 0o600);
      return present ?? pem;
    });
  }

  /** A key that is set aside is made anew when it is next needed. */
  async setAsideIfDamaged(onDamage: OnDamage): Promise<void> {
    const pem = await unlessMissing(readFile(this.ownFile));
    if (!pem || isKeyPair(pem)) return;
    const consequence = 'The host gets a new OPC UA certificate, which its peers must trust anew.';
    onDamage({ path: this.ownFile, keptAs: setAside(this.ownFile), consequence });
  }

  async list(): Promise<CertificateSummary[]> {
    const summaryOf = (
      certificate: X509Certificate,
      status: CertificateSummary['status'],
    ): CertificateSummary => ({
      fingerprint: fingerprintOf(certificate),
      subject: certificate.subject.split('\n').join(', '),
      validTo: new Date(certificate.validTo).toISOString(),
      status,
    });
    const own = await this.own();
    const others = await Promise.all(
      (['waiting', 'trusted'] as const).map(async (shelf) =>
        (await this.#read(shelf)).map(([, each]) => summaryOf(each, shelf)),
      ),
    );
    return [...others.flat(), ...(own ? [summaryOf(own, 'own')] : [])];
  }

  /** One that is not trusted is kept, for a person to decide on. `der` may go on with the rest of its chain. */
  async judge(der: Uint8Array): Promise<{ readonly judgement: Judgement; readonly fingerprint: string }> {
    const certificate = new X509Certificate(der);
    const fingerprint = fingerprintOf(certificate);
    if ((await this.#read('trusted')).some(([, each]) => fingerprintOf(each) === fingerprint))
      return { fingerprint, judgement: Date.now() > Date.parse(certificate.validTo) ? 'expired' : 'trusted' };
    const waiting = await this.#read('waiting');
    if (waiting.length < MOST_WAITING && !waiting.some(([, each]) => fingerprintOf(each) === fingerprint))
      await writeWhole(join(this.#folder, 'waiting', `${fingerprint}.der`), certificate.raw);
    return { fingerprint, judgement: 'untrusted' };
  }

  /** Throws `InputError` unless exactly one waiting certificate's fingerprint starts so. */
  async trust(fingerprint: string): Promise<void> {
    const [file, certificate] = await this.#find(['waiting'], fingerprint);
    await mkdir(join(this.#folder, 'trusted'), { recursive: true });
    await rename(file, join(this.#folder, 'trusted', `${fingerprintOf(certificate)}.der`));
  }

  async forget(fingerprint: string): Promise<void> {
    await rm((await this.#find(['waiting', 'trusted'], fingerprint))[0]);
  }

  async #find(shelves: readonly Shelf[], typed: string): Promise<readonly [string, X509Certificate]> {
    const start = typed.replaceAll(':', '').toLowerCase();
    const all = (await Promise.all(shelves.map((shelf) => this.#read(shelf)))).flat();
    const [found, other] = all.filter(([, each]) => fingerprintOf(each).startsWith(start));
    if (start.length < SHORTEST_PREFIX || other)
      throw new InputError(`give more of the fingerprint than "${typed}"`);
    if (!found)
      throw new InputError(`no certificate that is ${shelves.join(' or ')} has the fingerprint ${typed}`);
    return found;
  }

  /** A person may put files there too, as DER or PEM. What is no certificate is passed over. */
  async #read(shelf: Shelf): Promise<(readonly [file: string, certificate: X509Certificate])[]> {
    const files = ((await unlessMissing(readdir(join(this.#folder, shelf)))) ?? []).map((name) =>
      join(this.#folder, shelf, name),
    );
    const each = files.map((file) =>
      readFile(file)
        .then((bytes) => [[file, new X509Certificate(bytes)] as const])
        .catch(() => []),
    );
    return (await Promise.all(each)).flat();
  }
}
