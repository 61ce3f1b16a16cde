import { z } from 'zod';
import { LIMITS } from '../document/limits.ts';
import type { ProjectSummary } from '../protocol/messages.ts';
import { ENGINEER, file, json, type RouteTable, SVG, SVG_BODY } from './route.ts';

export const SCREEN_ROUTES = {
  'GET /api/project': {
    summary: 'Describe the project and its screens',
    access: 'view',
    answer: json<ProjectSummary>(),
  },
  'GET /api/screens/*': { summary: "Read a screen's file", access: 'view', answer: file(SVG) },
  'GET /api/images/*': { summary: 'Read a picture of the project', access: 'view', answer: file('image/*') },
  'PUT /api/screens/*': {
    summary: "Store a screen's file, with the status 201 if it is new",
    access: ENGINEER,
    body: SVG_BODY,
    bodyLimit: LIMITS.bytes,
    answer: json(z.object({ name: z.string(), etag: z.string() })),
  },
} satisfies RouteTable;
