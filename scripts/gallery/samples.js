/** What a sample object can be made to show. */
export const CONDITIONS = {
  off: 'Off',
  on: 'On',
  local: 'Local',
  fault: 'Fault',
  unexpected: 'Unexpected',
  bad: 'Bad value',
};

/** A symbol's caption, unit and full scale, by its id. */
const WORDING = {
  pressure: ['Pressure', 'bar', 10],
  'pressure-difference': ['Pressure drop', 'kPa', 50],
  temperature: ['Temperature', '°C', 120],
  level: ['Level', 'm', 5],
  flow: ['Flow', 'm³/h', 200],
  'flow-meter': ['Flow', 'm³/h', 200],
  'flow-meter-turbine': ['Flow', 'l/s', 40],
  analysis: ['Acidity', 'pH', 12],
  speed: ['Speed', 'm/s', 4],
  dial: ['Pressure', 'bar', 10],
  readout: ['Supply', '°C', 120],
  'readout-whole': ['Fan speed', 'rpm', 1500],
  'readout-state': ['Night mode'],
  'lamp-status-named': ['Ready'],
  'lamp-warning-named': ['Low oil'],
  'lamp-alarm-named': ['Fire'],
  setpoint: ['Supply', '°C', 120],
  button: ['Test lamps'],
  'button-momentary': ['Jog'],
};

/** An `initial` is refused outside its scale and cannot be bad, so those two come from formulas. */
const OUT_OF_SCALE = { formula: '140' };
const BAD = { formula: '1 / 0' };

function holding(values) {
  const settingsOf = (value) => (typeof value === 'object' ? value : { initial: value });
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, settingsOf(value)]));
}

/** The model's entry for an object that shows a symbol in a condition. What has no `initial` is bad. */
export function sampleFor({ id, type, label }, condition) {
  const [caption, unit, maxScale] = [label, '%', 100].map((usual, index) => WORDING[id]?.[index] ?? usual);
  const isOn = !['off', 'fault'].includes(condition);
  const known = (value) => (condition === 'bad' ? undefined : value);
  const percent = known(isOn ? 62 : 0);
  const State = known(condition === 'unexpected' ? 7 : Number(isOn));
  const Position = condition === 'unexpected' ? OUT_OF_SCALE : percent;
  const reading = { unit, maxScale, initial: known(isOn ? 0.62 * maxScale : 0) };
  const [Fault, Remote] = condition === 'bad' ? [BAD, BAD] : [condition === 'fault', condition !== 'local'];
  const device = (values) => ({ members: holding({ Fault, Remote, Reset: {}, ...values }) });
  const [running, opening] = [
    { Start: {}, Stop: {} },
    { Open: {}, Close: {} },
  ];
  const settings = {
    Signal: { initial: known(isOn) },
    Switch: { initial: known(isOn) },
    Setpoint: reading,
    Analogue: { ...reading, members: holding({ Low: 0.4 * maxScale, High: 0.75 * maxScale }) },
    Tank: { members: holding({ Level: percent }) },
    Motor: device({ State, ...running }),
    Drive: device({ State, ...running, Speed: percent, Setpoint: 60 }),
    Valve: device({ State, ...opening }),
    ControlValve: device({ Position, Setpoint: 60 }),
    Breaker: device({ State, ...opening }),
  };
  return { type, caption, ...settings[type] };
}
