import { z } from 'zod';
import { fields, file, type RouteTable } from './route.ts';

/** The pages hold no plant data, and show the sign-in form themselves, so they are public. */
const PAGE = { access: 'public', answer: file('text/html') } as const;

export const PAGE_ROUTES = {
  'GET /': { summary: 'Open the viewer at the home screen', ...PAGE },
  'GET /view/*': { summary: 'Open the viewer at a screen', ...PAGE },
  'GET /designer': {
    summary: 'Open the designer',
    ...PAGE,
    // The page reads this query, and the host does not.
    query: fields({ screen: z.string().optional() }),
  },
  'GET /assets/:name': {
    summary: 'Read a script, a style sheet or a font of the pages',
    access: 'public',
    answer: file('*/*'),
  },
} satisfies RouteTable;
