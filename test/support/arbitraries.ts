import fc from 'fast-check';
import { BINARY_OPERATORS, UNARY_OPERATORS } from '../../shared/grammar/operators.ts';
import { ATTRIBUTES } from '../../shared/model/attributes.ts';

const name = fc.constantFrom(
  'A',
  'Pump1',
  'Насос',
  '温度',
  'Level 1',
  'a-b',
  '1st',
  'true',
  'min',
  `it's "x"`,
  'back\\slash',
);

export const path = fc.record(
  {
    anchor: fc.oneof(
      fc.constantFrom({ kind: 'current' }, { kind: 'root' }),
      fc.nat(3).map((levelsUp) => ({ kind: 'self', levelsUp })),
      name.map((each) => ({ kind: 'variable', name: each })),
    ),
    names: fc.array(name, { maxLength: 3 }),
    attribute: fc.constantFrom(...Object.keys(ATTRIBUTES)),
  },
  { noNullPrototype: true },
);

export const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { depthSize: 'small' },
    fc
      .oneof(
        fc.boolean(),
        fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
        fc.string({ unit: 'grapheme' }),
      )
      .map((value) => ({ kind: 'literal', value })),
    path.map((each) => ({ kind: 'path', path: each })),
    fc
      .tuple(fc.constantFrom(...Object.keys(UNARY_OPERATORS)), tie('expression'))
      .map(([operator, operand]) => ({ kind: 'unary', operator, operand })),
    fc
      .tuple(fc.constantFrom(...Object.keys(BINARY_OPERATORS)), tie('expression'), tie('expression'))
      .map(([operator, left, right]) => ({ kind: 'binary', operator, left, right })),
    fc
      .tuple(tie('expression'), tie('expression'), tie('expression'))
      .map(([condition, whenTrue, whenFalse]) => ({ kind: 'conditional', condition, whenTrue, whenFalse })),
    fc
      .array(tie('expression'), { minLength: 1, maxLength: 3 })
      .map((args) => ({ kind: 'call', name: 'max', args })),
  ),
}));

const space = fc.constantFrom(' ', '  ', '\n   ', '\r\n\t');
const optionalSpace = fc.constantFrom('', ' ', '\n');
const characters = fc
  .array(
    fc.constantFrom(
      'a',
      ' ',
      '\n',
      '\r\n',
      '>',
      '/>',
      '&amp;',
      '&#10;',
      '&#x41;',
      '&own;',
      '&empty;',
      'é',
      'Ж',
      '😀',
    ),
  )
  .map((parts) => parts.join(''));

const attributes = fc
  .uniqueArray(
    fc.tuple(
      fc.constantFrom('id', 'd', 'fill', 'x:y', 'xml:lang'),
      space,
      optionalSpace,
      fc.constantFrom('"', "'"),
      characters,
    ),
    { selector: ([key]) => key },
  )
  .map((all) =>
    all
      .map(([key, lead, gap, quote, value]) => `${lead}${key}${gap}=${gap}${quote}${value}${quote}`)
      .join(''),
  );

const { content } = fc.letrec((tie) => ({
  content: fc
    .array(
      fc.oneof(
        { depthSize: 'small' },
        characters,
        characters.map((text) => `<!--${text}<g>-->`),
        characters.map((text) => `<![CDATA[${text}<&]]>`),
        fc.constant('<?target some data?>'),
        fc
          .tuple(fc.constantFrom('g', 'text', 'x:own'), attributes, optionalSpace, fc.option(tie('content')))
          .map(([tag, own, gap, inner]) =>
            inner === null ? `<${tag}${own}${gap}/>` : `<${tag}${own}${gap}>${inner}</${tag}${gap}>`,
          ),
      ),
      { maxLength: 5 },
    )
    .map((parts) => parts.join('')),
}));

/** Well-formed SVG, written in every way that XML allows. */
export const svgSource = fc
  .tuple(
    fc.constantFrom(
      '',
      '<?xml version="1.0"?>\r\n',
      "<?xml version='1.0' standalone='no' ?><!-- made by hand -->",
    ),
    attributes,
    content,
    optionalSpace,
  )
  .map(
    ([declaration, own, inner, end]) =>
      `${declaration}<!DOCTYPE svg [ <!ENTITY own "text &#38;amp; more"> <!ENTITY empty ''> ]>\n` +
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:x='urn:x'${own}>${inner}</svg>${end}`,
  );
