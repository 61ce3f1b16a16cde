import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import { tidy } from '../../../../shared/model/sample.ts';
import type { Findings } from './findings.ts';
import { isLinear, rangeOfType, readerOf, REGISTER_RANGES, registerOf, type ValueRange } from './storage.ts';

const SPAN_OF_16_BITS = 0x10000;

/** Warns where a counter's `delta` would be wrong each time that the counter wraps. */
export function checkCounter(node: LayoutNode, rollover: number, findings: Findings): void {
  if (node.settings.filter?.smoothing)
    findings.mistake(
      node,
      [['filter', 'smoothing'], ['rollover']],
      (path) =>
        `${path} is a counter, and "smoothing" spreads its wrap over many samples, each of which counts as a whole rollover; remove "smoothing"`,
    );
  const fault = faultInRollover(node, rollover);
  if (fault !== undefined)
    findings.mistake(
      node,
      [['rollover'], ['scale'], ['io', 'as']],
      (path) => `${path} ${fault.cause}; write "rollover: ${fault.right}"`,
    );
}

/** The device's own counts. Without a register, only the type of an unscaled tag tells them. */
function countsOf(node: LayoutNode): ValueRange | undefined {
  const { dataType, settings } = node;
  const register = registerOf(node);
  if (register) return isLinear(settings.scale) ? REGISTER_RANGES[register] : undefined;
  const isSized = dataType === 'word' || dataType === 'dword';
  return isSized && settings.io && !settings.scale ? rangeOfType(dataType) : undefined;
}

function faultInRollover(node: LayoutNode, rollover: number): { cause: string; right: number } | undefined {
  const counts = countsOf(node);
  if (!counts) return undefined;
  const [least, most] = counts;
  const span = most - least + 1;
  const read = readerOf(node.settings.scale);
  const step = Math.abs(read(span) - read(0)) / span;
  const isAt = (count: number): boolean => Math.abs(rollover / step - count) < 0.25;
  // A signed counter wraps either to its least value or to 0.
  const wraps = [span, most + 1];
  if (wraps.some(isAt)) return undefined;

  const missed = wraps.find((wrap) => isAt(wrap - 1));
  if (missed !== undefined)
    return {
      cause: `shows ${rollover} before it wraps, so each wrap would lose one count`,
      right: tidy(missed * step),
    };
  const unscaled = wraps.find((wrap) => rollover === wrap || rollover === wrap - 1);
  if (unscaled !== undefined)
    return {
      cause: `is scaled, and "rollover" is in the tag's units, not in the device's counts`,
      right: tidy(unscaled * step),
    };
  // A huge rollover is how a meter that never wraps is declared a counter, but 16 bits do wrap.
  if (span > SPAN_OF_16_BITS || rollover / step < span) return undefined;
  const right = tidy(span * step);
  return {
    cause: `has 16 bits and never reaches ${rollover}, so each wrap would add ${tidy(rollover - right)} too much`,
    right,
  };
}
