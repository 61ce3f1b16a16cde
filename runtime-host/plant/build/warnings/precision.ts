import { isWhole } from '../../../../shared/model/data-types.ts';
import type { LayoutNode } from '../../../../shared/model/layout/layout.ts';
import type { GenerateSettings, ScaleSettings } from '../../../../shared/model/project-schema.ts';
import type { Findings, SettingKey } from './findings.ts';
import { holdsWholeNumbers, readerOf, registerOf } from './storage.ts';

/** A fraction that a whole gain may hide is shown by the longer one. */
const FRACTIONS = [6.8, 6.8125, 6.8123457];

/** Warns where a value is rounded, or cut down to true and false, with no sign of it. */
export function checkPrecision(node: LayoutNode, findings: Findings): void {
  const { dataType, settings } = node;
  if (isWhole(dataType)) {
    if (settings.io?.as !== undefined || settings.scale) checkWholeReading(node, findings);
    if (settings.clamp) checkWholeClamp(node, settings.clamp, findings);
    if (settings.generate) checkWholeGenerator(node, settings.generate, findings);
  } else if (dataType === 'bool') {
    if (settings.generate) checkFlagGenerator(node, settings.generate, findings);
  } else if (settings.io?.as !== undefined) {
    if (dataType === 'datetime') checkTimeRegister(node, findings);
    else if (dataType !== 'string') checkRoundedWrites(node, findings);
  }
}

/** A straight line that gives whole numbers for two neighbours gives them for all. A curve gets a third try. */
function wholeSamplesFor({ raw }: ScaleSettings): number[] {
  const start = raw ? Math.floor(Math.min(...raw) + Math.abs(raw[1] - raw[0]) * 0.17) : 68;
  return [start, start + 1, start + 2];
}

function checkWholeReading(node: LayoutNode, findings: Findings): void {
  const { scale } = node.settings;
  const register = registerOf(node);
  const isFloat = register === 'float32' || register === 'float64';
  if (!isFloat && !scale) return;
  const read = readerOf(scale);
  const samples = scale && !isFloat ? wholeSamplesFor(scale) : FRACTIONS;
  const raw = samples.find((each) => Number.isFinite(read(each)) && !Number.isInteger(read(each)));
  if (raw === undefined) return;
  const example = (): string => `${raw} would read ${Math.round(read(raw))}, not ${shortly(read(raw))}`;
  if (isFloat) {
    findings.mistake(
      node,
      [['io', 'as'], ['type']],
      (path) =>
        `${path} holds whole numbers, so the device's ${register} is rounded: ${example()}; give it "type: ${register === 'float32' ? 'float' : 'double'}"`,
    );
    return;
  }
  // A float is read from a float32 unless "as" says otherwise, so the new type alone would read nonsense.
  const storage = register && node.settings.io?.as === undefined ? `, and "as: ${register}" in its "io"` : '';
  findings.mistake(
    node,
    [['scale'], ['type']],
    (path) =>
      `${path} holds whole numbers, so its scaled value is rounded: ${example()}; give it "type: float"${storage}`,
  );
}

/** Keeps four digits of the fraction, however many zeros come before them. */
function shortly(value: number): number {
  const whole = Math.round(value);
  return Number((whole + Number((value - whole).toPrecision(4))).toPrecision(14));
}

function checkWholeClamp(node: LayoutNode, clamp: readonly number[], findings: Findings): void {
  const end = clamp.find((each) => !Number.isInteger(each));
  if (end === undefined) return;
  findings.mistake(
    node,
    [['clamp'], ['type']],
    (path) =>
      `${path} holds whole numbers, so a write that is clamped to ${end} becomes ${Math.round(end)}; give "clamp" whole ends`,
  );
}

function checkWholeGenerator(node: LayoutNode, generate: GenerateSettings, findings: Findings): void {
  for (const name of ['min', 'max'] as const) {
    const end = generate[name] ?? 0;
    if (Number.isInteger(end)) continue;
    findings.mistake(
      node,
      [['generate', name], ['type']],
      (path) =>
        `${path} holds whole numbers, so the generator's ${end} would read ${Math.round(end)}; give it "type: float", or a whole "${name}"`,
    );
  }
}

function checkFlagGenerator(node: LayoutNode, generate: GenerateSettings, findings: Findings): void {
  const { wave = 'sine', min = 0, max = 1 } = generate;
  if (min === max || (wave === 'square' && (min === 0 || max === 0))) return;
  findings.mistake(
    node,
    [['generate'], ['type']],
    (path) =>
      `${path} is a bool, which is true for any number but 0, so this ${wave} wave hardly ever makes it false; use "wave: square" from 0 to 1`,
  );
}

function checkTimeRegister(node: LayoutNode, findings: Findings): void {
  const register = registerOf(node);
  if (!register || register === 'string' || register.endsWith('64')) return;
  findings.mistake(
    node,
    [['io', 'as'], ['type']],
    (path) =>
      `${path} counts milliseconds since 1970, which do not fit the device's ${register}; if the device counts seconds, read them into a dword, and give ${path} a formula that multiplies it by 1000`,
  );
}

function checkRoundedWrites(node: LayoutNode, findings: Findings): void {
  const { writable, setpoint, scale } = node.settings;
  if (scale || (!writable && !setpoint)) return;
  const register = registerOf(node);
  if (!holdsWholeNumbers(register)) return;
  const causes: SettingKey[] = [['io', 'as'], [writable ? 'writable' : 'setpoint'], ['type']];
  findings.mistake(
    node,
    causes,
    (path) =>
      `${path} takes fractions, but the device's ${register} does not: a write of 6.8 would send 7; add the device's "scale", such as { gain: 0.1 }, or give it "type: int"`,
  );
}
