import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { fileNameOf, makeReport, reportAsCsv } from '../../records/reports/reports.ts';
import { HttpError } from './http-error.ts';
import { readFields, timeField } from './query-fields.ts';
import { VIEW } from './route-rules.ts';
import { sendCsv } from './send-csv.ts';
import type { Services } from './services.ts';

const fieldsSchema = z.object({
  time: timeField.optional(),
  format: z.enum(['json', 'csv']).default('json'),
});

export function addReportRoutes(app: FastifyInstance, { archive, live }: Services): void {
  app.get<{ Params: { name: string } }>('/api/reports/:name', VIEW, async ({ params, query }, reply) => {
    const { time = Date.now(), format } = readFields(fieldsSchema, query);
    const entry = Object.entries(live.loaded.definition.reports ?? {}).find(([name]) => name === params.name);
    if (!entry) throw new HttpError(404, `there is no report "${params.name}"`);
    const report = await makeReport(archive.history, live.loaded, entry, time);
    if (format === 'json') return report;
    return sendCsv(reply, fileNameOf(report.name, Date.parse(report.bounds[0] ?? ''), report.timeZone), [
      reportAsCsv(report),
    ]);
  });
}
