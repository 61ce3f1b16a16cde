import { GrammarError } from '../grammar/grammar-error.ts';
import {
  choice,
  expression,
  type Field,
  list,
  number,
  partName,
  positive,
  required,
  text,
} from './fields.ts';

export const SIDES = ['left', 'right', 'top', 'bottom'] as const;
export type PortSide = (typeof SIDES)[number];

/** What a pipe ends on: `ID/PORT`, or another pipe's id. More ids in front lead into clones. */
const pipeEnd: Field<string, false> = {
  ...text,
  parse: (source) => {
    if (/^[^\s/#]+(\/[^\s/#]+)*$/.test(source)) return source;
    throw new GrammarError("expected a shape's id and its port, as in pump1/out, or a pipe's id", 0);
  },
};

/** The markup that makes shapes into equipment and pipes. */
export const DIAGRAM_MARKUP = {
  port: {
    name: required(partName),
    x: required(number),
    y: required(number),
    side: required(choice('side', SIDES)),
    /** Of the line that meets it, in the shape's own units. Left out, it is that of a pipe, 6. */
    width: positive,
  },
  connect: { from: pipeEnd, to: pipeEnd },
  source: { when: expression },
  conducts: {
    when: expression,
    ports: list((name) => partName.parse(name), String),
    direction: choice('direction', ['both', 'forward']),
  },
};

/** Works on the name alone, so that markup with a mistake in it still counts. */
export function namesDiagramMarkup(elementName: string): boolean {
  return Object.hasOwn(DIAGRAM_MARKUP, elementName);
}
