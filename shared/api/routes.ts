import { ALARM_ROUTES } from './alarms.ts';
import { CONNECTION_ROUTES } from './connections.ts';
import { DESIGNER_ROUTES } from './designer.ts';
import { HISTORY_ROUTES } from './history.ts';
import { JOURNAL_ROUTES } from './journal.ts';
import { LIBRARY_ROUTES } from './libraries.ts';
import { MONITORING_ROUTES } from './monitoring.ts';
import { PAGE_ROUTES } from './pages.ts';
import { QUERY_ROUTES } from './queries.ts';
import { REPORT_ROUTES } from './reports.ts';
import { SCREEN_ROUTES } from './screens.ts';
import { SESSION_ROUTES } from './sessions.ts';
import { SOCKET_ROUTES } from './socket.ts';
import { TAG_ROUTES } from './tags.ts';
import { USER_ROUTES } from './users.ts';
import { WORKBENCH_ROUTES } from './workbench.ts';

/** All that the host serves over HTTP. The viewer imports only its type, which keeps zod out of its first load. */
export const ROUTES = {
  ...SESSION_ROUTES,
  ...USER_ROUTES,
  ...TAG_ROUTES,
  ...ALARM_ROUTES,
  ...JOURNAL_ROUTES,
  ...HISTORY_ROUTES,
  ...REPORT_ROUTES,
  ...QUERY_ROUTES,
  ...SCREEN_ROUTES,
  ...DESIGNER_ROUTES,
  ...LIBRARY_ROUTES,
  ...WORKBENCH_ROUTES,
  ...CONNECTION_ROUTES,
  ...SOCKET_ROUTES,
  ...MONITORING_ROUTES,
  ...PAGE_ROUTES,
};
