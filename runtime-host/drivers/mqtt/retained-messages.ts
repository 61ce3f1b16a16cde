interface Kept {
  readonly payload: Buffer;
  /** `passed` once the topic has said something else. `renewed` where the broker has been seen to keep up with it. */
  state: 'latest' | 'passed' | 'renewed';
}

/**
 * Tells which topics' retained messages have been overtaken by others that were not retained. A live message does
 * not say which it is, so the broker is asked again for what it keeps.
 */
export class RetainedMessages {
  readonly #kept = new Map<string, Kept>();

  isOutdated(topic: string, payload: Buffer): boolean {
    const kept = this.#kept.get(topic);
    if (kept?.state === 'passed' && kept.payload.equals(payload)) return true;
    this.#kept.set(topic, { payload, state: kept?.state === 'passed' ? 'renewed' : 'latest' });
    return false;
  }

  /** For a live message. Subscribing again makes the broker repeat what it keeps. */
  needsAskingAfter(topic: string, payload: Buffer): boolean {
    const kept = this.#kept.get(topic);
    if (!kept || kept.state === 'renewed') return false;
    const before = kept.state;
    kept.state = kept.payload.equals(payload) ? 'latest' : 'passed';
    return before === 'latest' && kept.state === 'passed';
  }
}
