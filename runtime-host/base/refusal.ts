import type { RefusalKind } from '../../shared/model/orders.ts';

/** Why a write did not happen, in words for the operator. */
export class Refusal extends Error {
  readonly kind: RefusalKind;

  constructor(kind: RefusalKind, message: string) {
    super(message);
    this.name = 'Refusal';
    this.kind = kind;
  }
}
