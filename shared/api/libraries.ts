import { z } from 'zod';
import { LIMITS } from '../document/limits.ts';
import { ENGINEER, file, json, type RouteTable, SVG, SVG_BODY } from './route.ts';

export const LIBRARY_ROUTES = {
  'GET /api/libraries': {
    summary: 'Name the symbol libraries',
    access: ENGINEER,
    answer: json(z.object({ libraries: z.array(z.string()) })),
  },
  'GET /api/libraries/*': { summary: "Read a symbol library's file", access: ENGINEER, answer: file(SVG) },
  'PUT /api/libraries/*': {
    summary: "Store a symbol library's file",
    access: ENGINEER,
    body: SVG_BODY,
    bodyLimit: LIMITS.bytes,
    answer: json(z.object({ name: z.string() })),
  },
} satisfies RouteTable;
