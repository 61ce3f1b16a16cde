const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Ten tags: nine on a device, of which the first feeds the tenth. */
const membersAt = (indent, ioOf) =>
  [
    ...range(9).map(
      (index) =>
        `In${index}: { type: float, unit: bar, io: { ${ioOf(index)}, as: uint16 }, scale: { gain: 0.1 } }`,
    ),
    'Sum: { type: float, formula: In0 * 2 + 1 }',
  ].map((line) => indent + line);
const addressOf = (object) => [Math.floor(object / 5000), (object % 5000) * 10];

const MODELS = {
  'of one type': (objects) => [
    'types:\n  Unit:\n    members:',
    ...membersAt('      ', (index) => `holding: ${index}`),
    'tags:',
    ...range(objects).map(
      (object) =>
        `  U${object}: { type: Unit, base: { connection: plc, unitId: ${addressOf(object)[0]}, holding: ${addressOf(object)[1]} } }`,
    ),
  ],
  'each written out': (objects) => [
    'tags:',
    ...range(objects).flatMap((object) => [
      `  U${object}:\n    members:`,
      ...membersAt(
        '      ',
        (index) =>
          `connection: plc, unitId: ${addressOf(object)[0]}, holding: ${addressOf(object)[1] + index}`,
      ),
    ]),
  ],
};

/** The objects are `U0`, `U1` and so on. */
export function largeModel(kind, tags, port = 502) {
  return `version: 1
access: { anonymous: view }
connections:
  plc: { driver: modbus-tcp, host: 127.0.0.1, port: ${port}, concurrentReads: 16, timeout: 5s }
${MODELS[kind](tags / 10).join('\n')}
`;
}

/** About 10 MB, in 70,000 shapes. */
export function largeScreen() {
  const shapes = range(70_000).map(
    (index) =>
      `<path id="p${index}" style="fill:#c8c8c8;stroke:#404040;stroke-width:0.5" d="M${index % 300},${Math.floor(index / 300)} c0.123,0.456 0.789,0.123 0.912,0.876 l-0.456,0.123 l-0.321,-0.654 z"/>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 240">\n${shapes.join('\n')}\n</svg>\n`;
}
