import type { KeyFault } from '../../../../shared/model/key-path.ts';
import { placeOf } from '../../../../shared/model/layout/layers.ts';
import { locate, type LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { BaseSettings, IoSettings, ModbusArea } from '../../../../shared/model/project-schema.ts';
import { looksLikeReference } from '../../../../shared/tag-lists/cells.ts';
import { warningAt, type Findings } from './findings.ts';

const OF_WRITES = ['ramp', 'clamp', 'resend', 'pulse', 'setpoint'] as const;

/** Warns of the rules for writes on a tag whose Modbus area cannot be written. */
export function checkWriteRules(node: LayoutNode, findings: Findings): void {
  const { settings } = node;
  const area = readOnlyAreaOf(settings.io);
  for (const key of OF_WRITES) {
    if (!settings[key]) continue;
    findings.usage(
      node,
      [key],
      area &&
        ((path) =>
          `"${key}" works on writes, and ${path} is in the ${area} area, which Modbus cannot write; remove it, or give the tag a ${area === 'input' ? 'holding register' : 'coil'}`),
    );
  }
}

function readOnlyAreaOf(io: IoSettings | undefined): ModbusArea | undefined {
  if (io?.input !== undefined) return 'input';
  return io?.discrete === undefined ? undefined : 'discrete';
}

/**
 * Finds addresses such as `holding: 40001`, which a manual gives for register 0. Some devices do have registers that
 * high, and then have many, so each area of a connection gets one warning.
 */
export class ReferenceFinder {
  readonly #found = new Map<string, KeyFault>();

  get warnings(): Iterable<KeyFault> {
    return this.#found.values();
  }

  check(node: LayoutNode, key: 'io' | 'base', { holding, input, discrete }: BaseSettings): void {
    if (holding !== undefined) this.#checkArea(node, key, 'holding', holding);
    if (input !== undefined) this.#checkArea(node, key, 'input', input);
    if (discrete !== undefined) this.#checkArea(node, key, 'discrete', discrete);
  }

  #checkArea(node: LayoutNode, key: 'io' | 'base', area: ModbusArea, address: number): void {
    if (!looksLikeReference(area, address)) return;
    const { connection = '' } = key === 'io' ? locate(node) : node.base;
    const name = `${area} ${connection}`;
    if (this.#found.has(name)) return;
    const offset = address % 10_000;
    const message =
      `"${area}: ${address}" looks like a reference, but addresses count from 0; write "${area}: ${offset - 1}", and check the connection's other addresses. ` +
      `If the device does have the address ${address}, write it as ${offset} under a "base" of ${address - offset}`;
    this.#found.set(name, warningAt(placeOf(node.expansion.layers, key, area), message));
  }
}
