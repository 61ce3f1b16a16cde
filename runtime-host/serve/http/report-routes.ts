import type { REPORT_ROUTES } from '../../../shared/api/reports.ts';
import { fileNameOf, makeReport, reportAsCsv } from '../../records/reports/reports.ts';
import type { Handlers } from './handlers.ts';
import { HttpError } from './http-error.ts';
import { sendCsv } from './send-csv.ts';
import type { Services } from './services.ts';

export function reportHandlers({ archive, plant }: Services): Handlers<typeof REPORT_ROUTES> {
  return {
    'GET /api/reports/:name': async ({ params, query, reply }) => {
      const { time = Date.now(), format } = query;
      const entry = Object.entries(plant.loaded.definition.reports ?? {}).find(
        ([name]) => name === params.name,
      );
      if (!entry) throw new HttpError(404, `there is no report "${params.name}"`);
      const report = await makeReport(archive.history, plant.loaded, entry, time);
      if (format === 'json') return report;
      return sendCsv(reply, fileNameOf(report.name, Date.parse(report.bounds[0] ?? ''), report.timeZone), [
        reportAsCsv(report),
      ]);
    },
  };
}
