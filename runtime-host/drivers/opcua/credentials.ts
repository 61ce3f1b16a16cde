import { createPrivateKey, KeyObject, randomUUID, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import {
  InMemoryCertificateKeyPairProvider,
  InMemoryCertificateStore,
  StatusCodes,
  type StatusCode,
} from 'node-opcua';
import type { Certificates, Judgement } from '../../base/certificates.ts';
import { unlessMissing } from '../../base/files/system-errors.ts';
import type { CertificateKeeper } from './library-thread.ts';

const VALID_DAYS = 20 * 365;

const STATUS: Readonly<Record<Judgement, StatusCode>> = {
  trusted: StatusCodes.Good,
  untrusted: StatusCodes.BadCertificateUntrusted,
  expired: StatusCodes.BadCertificateTimeInvalid,
};

export interface OwnIdentity {
  readonly applicationUri: string;
  readonly keys: InMemoryCertificateKeyPairProvider;
}

/** Has the library ask our own list about each certificate. */
export class TrustStore extends InMemoryCertificateStore {
  /** Why the last one was refused, in plain words. */
  refusal: string | undefined;
  readonly #certificates: Certificates;

  constructor(certificates: Certificates) {
    super({ autoAcceptUnknown: false });
    this.#certificates = certificates;
  }

  override async checkCertificate(chain: Buffer | Buffer[]): Promise<StatusCode> {
    const found = await this.#certificates.judge([chain].flat()[0] ?? Buffer.alloc(0)).catch(() => undefined);
    if (!found) return StatusCodes.BadCertificateInvalid;
    const { judgement, fingerprint } = found;
    const name = `its certificate ${fingerprint.slice(0, 16)}`;
    this.refusal = {
      trusted: undefined,
      expired: `${name} has expired`,
      untrusted: `${name} is not trusted yet; trust it in the designer, or with "mnemo certificates"`,
    }[judgement];
    return STATUS[judgement];
  }
}

/** Who this host is to OPC UA peers, and which of them it trusts. */
export class Credentials {
  readonly #certificates: Certificates;
  readonly #keeper: CertificateKeeper;
  #own: Promise<OwnIdentity> | undefined;

  constructor(certificates: Certificates, keeper: CertificateKeeper) {
    this.#certificates = certificates;
    this.#keeper = keeper;
  }

  createStore(): TrustStore {
    return new TrustStore(this.#certificates);
  }

  /** The key and the certificate are made when they are first needed. */
  own(): Promise<OwnIdentity> {
    return (this.#own ??= this.#load().catch((error: unknown) => {
      this.#own = undefined;
      throw error;
    }));
  }

  async #load(): Promise<OwnIdentity> {
    const pem = (await unlessMissing(readFile(this.#certificates.ownFile, 'utf8'))) ?? (await this.#create());
    const certificate = new X509Certificate(pem);
    return {
      applicationUri: /URI:([^,]+)/.exec(certificate.subjectAltName ?? '')?.[1] ?? '',
      keys: new InMemoryCertificateKeyPairProvider([certificate.raw], { hidden: createPrivateKey(pem) }),
    };
  }

  async #create(): Promise<string> {
    const keys = new InMemoryCertificateKeyPairProvider();
    await keys.ensureCertificateExists({
      applicationUri: `urn:mnemo:${randomUUID()}`,
      subject: `/CN=Mnemo on ${hostname()
        .replace(/[^\w.-]/g, '')
        .slice(0, 50)}`,
      dns: [hostname(), 'localhost'],
      ip: ['127.0.0.1'],
      validity: VALID_DAYS,
    });
    const key: unknown = keys.getPrivateKey().hidden;
    const pem =
      new X509Certificate(keys.getCertificate()).toString() +
      (key instanceof KeyObject ? key.export({ type: 'pkcs8', format: 'pem' }).toString() : String(key));
    // The library's other thread may be making one too. The host keeps the first, and gives it to both.
    return this.#keeper.keepOwn(pem);
  }
}
