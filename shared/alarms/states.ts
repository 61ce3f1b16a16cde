/** What keeps an alarm from asking for attention: an operator for a time, logic, or maintenance. */
export const HOLDS = ['shelved', 'suppressed', 'out-of-service'] as const;
export type HoldKind = (typeof HOLDS)[number];

/** The states of ISA-18.2. */
export type AlarmState = 'normal' | 'unacknowledged' | 'acknowledged' | 'returned' | HoldKind;

export interface Hold {
  readonly kind: HoldKind;
  readonly user?: string;
  readonly reason?: string;
  /** When shelving ends. */
  readonly until?: number;
}

/** All that a state follows from. The condition is still followed under a hold, for when that ends. */
export interface Standing {
  readonly isActive: boolean;
  /** Whether it waits to be acknowledged. */
  readonly awaits: boolean;
  /** The latest last. Each is lifted by itself, so that the end of shelving does not undo what logic has suppressed. */
  readonly holds: readonly Hold[];
}

export type Happening =
  /** The condition has become true, or worse. */
  | { readonly kind: 'raise' | 'clear' | 'acknowledge' }
  | { readonly kind: 'hold'; readonly hold: Hold }
  | { readonly kind: 'release'; readonly holds: readonly HoldKind[] };

export const NORMAL: Standing = { isActive: false, awaits: false, holds: [] };

export function stateOf({ isActive, awaits, holds }: Standing): AlarmState {
  const [ifActive, ifNot] = awaits
    ? (['unacknowledged', 'returned'] as const)
    : (['acknowledged', 'normal'] as const);
  return holds.at(-1)?.kind ?? (isActive ? ifActive : ifNot);
}

export function isHeld(state: AlarmState): state is HoldKind {
  return HOLDS.some((hold) => hold === state);
}

export function awaitsAcknowledging(state: AlarmState): boolean {
  return state === 'unacknowledged' || state === 'returned';
}

/** Gives `standing` itself where the happening changes nothing. */
export function afterHappening(
  standing: Standing,
  happening: Happening,
  needsAcknowledging: boolean,
): Standing {
  const { isActive, awaits, holds } = standing;
  switch (happening.kind) {
    case 'raise':
      return { isActive: true, awaits: needsAcknowledging && holds.length === 0, holds };
    case 'clear':
      return isActive ? { isActive: false, awaits, holds } : standing;
    case 'acknowledge':
      return awaits ? { isActive, awaits: false, holds } : standing;
    case 'hold': {
      const { hold } = happening;
      const others = holds.filter(({ kind }) => kind !== hold.kind);
      // Logic may say the same at every scan.
      if (hold.kind === 'suppressed' && others.length < holds.length) return standing;
      return { isActive, awaits: false, holds: [...others, hold] };
    }
    case 'release': {
      const left = holds.filter(({ kind }) => !happening.holds.includes(kind));
      if (left.length === holds.length) return standing;
      return { isActive, awaits: needsAcknowledging && isActive && left.length === 0, holds: left };
    }
  }
}
