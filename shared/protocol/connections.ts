import type { DataType } from '../model/tag.ts';

export interface RegisterSpan {
  readonly unitId: number;
  readonly area: 'holding' | 'input';
  readonly start: number;
  readonly count: number;
}

export interface BrowsedNode {
  /** With its namespace by URI, so that it still holds when the server numbers them anew. */
  readonly node: string;
  readonly name: string;
  /** Present on a variable that a tag can hold. */
  readonly dataType?: DataType;
  readonly isVariable: boolean;
  readonly isWritable: boolean;
  readonly value?: string;
  readonly description?: string;
}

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
