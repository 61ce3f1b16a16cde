export interface ConnectionTest {
  readonly ok: boolean;
  readonly message: string;
}

export interface SerialPortSummary {
  readonly path: string;
  readonly description: string;
}

export interface CertificateSummary {
  /** SHA-256, in hexadecimal. */
  readonly fingerprint: string;
  readonly subject: string;
  readonly validTo: string;
  readonly status: 'own' | 'trusted' | 'waiting';
}
