/** Why a write did not happen, in words for the operator. */
export class Refusal extends Error {
  readonly kind: 'unknown-tag' | 'not-allowed' | 'bad-value' | 'device-lost' | 'device-refused';

  constructor(kind: Refusal['kind'], message: string) {
    super(message);
    this.name = 'Refusal';
    this.kind = kind;
  }
}
