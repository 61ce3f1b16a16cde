import { expect, test } from 'vitest';
import { MARKUP, PARTS } from '../markup.ts';
import { WIDGETS } from './registry.ts';

test.each(Object.entries(WIDGETS))(
  'no other element has taken the name of m:%s, or of its parts',
  (kind, widget) => {
    expect(MARKUP[kind]).toBe(widget.fields);
    for (const [name, fields] of Object.entries(widget.parts)) {
      expect(PARTS[name]).toBe(fields);
      expect(MARKUP).not.toHaveProperty(name);
    }
  },
);
