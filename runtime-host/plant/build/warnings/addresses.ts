import { ALL_PROTOCOLS, protocolOfIo } from '../../../../shared/drivers/protocols.ts';
import type { KeyFault } from '../../../../shared/model/key-path.ts';
import { placeOf } from '../../../../shared/model/layout/layers.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { BaseSettings } from '../../../../shared/model/project-schema.ts';
import { type Findings, warningAt } from './findings.ts';

const OF_WRITES = ['ramp', 'clamp', 'resend', 'pulse', 'setpoint'] as const;

/** Warns of the rules for writes on a tag whose address cannot be written. */
export function checkWriteRules(node: LayoutNode, findings: Findings): void {
  const { settings } = node;
  const { io } = settings;
  for (const key of OF_WRITES) {
    if (!settings[key]) continue;
    const why = io && protocolOfIo(io, node.base)?.warnings?.whyNoWrites?.(io);
    findings.usage(
      node,
      [key],
      why !== undefined && ((path) => `"${key}" works on writes, and ${path} ${why}`),
    );
  }
}

const DOUBTERS = ALL_PROTOCOLS.flatMap(({ warnings }) => (warnings?.ofAddress ? warnings : []));

/**
 * Gathers the addresses that their protocols doubt. A device that does have one such address has many,
 * so each key of a connection gets one warning.
 */
export class AddressDoubts {
  readonly #found = new Map<string, KeyFault>();

  get warnings(): Iterable<KeyFault> {
    return this.#found.values();
  }

  /** `around` has the connection that the keys inherit. `nodeOf` is called only for a doubt that is the first of its kind. */
  check(holder: 'io' | 'base', keys: BaseSettings, around: BaseSettings, nodeOf: () => LayoutNode): void {
    for (const doubter of DOUBTERS) {
      const doubts = doubter.ofAddress?.(keys);
      if (!doubts) continue;
      for (const [key, message] of doubts) {
        const name = `${key} ${keys.connection ?? around.connection ?? ''}`;
        if (!this.#found.has(name))
          this.#found.set(name, warningAt(placeOf(nodeOf().expansion.layers, holder, key), message));
      }
    }
  }
}
