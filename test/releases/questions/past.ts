import { END_OF_PAST, FIRST_RUN, LAST_RUN, SECOND_RUN } from '../timeline.ts';
import { ask, type Questions } from './question.ts';

const START = '2026-01-31T22:00:00.000Z';
const PAST = `from=${START}&to=${END_OF_PAST}`;
const FIRST_MINUTE = `from=${FIRST_RUN}&to=2026-01-31T22:11:00.000Z`;
// A host that starts after a kill may record when the killed one was last alive, so the kind `host` is asked apart.
const NOT_OF_HOST =
  'kind=alarm,eased,cleared,acknowledged,shelved,suppressed,out-of-service,released,user,command,edit,sign-in,note,refusal';
const JOURNAL = `/api/journal?${PAST}&${NOT_OF_HOST}`;

const history = (path: string, more = '') => ask('viewer', `GET /api/history/${path}?${PAST}${more}`);

/** The archive and the journal. These questions are also asked of PostgreSQL. */
export const PAST_QUESTIONS: Questions = {
  'changes of a scaled number': history('Tank.Level'),
  'changes of a formula': history('Tank.Volume'),
  'changes of a text': history('Batch.Recipe'),
  'changes of a bool': history('Hall.Fire'),
  'changes of a renamed tag': history('Batch.Done'),
  'changes through a link': history('Duty.State'),
  'thinned changes': history('Tank.Level', '&points=4'),
  'the oldest changes': history('Tank.Level', '&points=4&raw=oldest'),
  'the newest changes': history('Tank.Level', '&points=4&raw=newest'),
  'the change before a range': ask(
    'viewer',
    `GET /api/history/Batch.Recipe?from=${SECOND_RUN}&to=${END_OF_PAST}`,
  ),
  'short means': history('Tank.Share'),
  'short last values': history('Tank.Share', '&every=2s&keep=current'),
  'hourly means': history('Tank.Level', '&every=1h'),
  'hourly minima': history('Tank.Level', '&every=1h&keep=min'),
  'hourly maxima': history('Tank.Level', '&every=1h&keep=max'),
  'hourly gains of a counter that wraps': history('Meter', '&every=1h&keep=delta'),
  'the past of a tag that is not archived': history('Batch.Flags'),
  'a range that runs backwards': ask('viewer', `GET /api/history/Tank.Level?from=${END_OF_PAST}&to=${START}`),
  'changes as CSV': ask('viewer', `GET /api/history.csv?path=Tank.Level&path=Batch.Recipe&${PAST}`),
  'aggregates from stored periods': ask(
    'viewer',
    `GET /api/aggregates/Tank.Level?${PAST}&every=1h&keep=mean,min,max`,
  ),
  'aggregates from changes': ask('viewer', `GET /api/aggregates/Tank.Volume?${FIRST_MINUTE}&slices=2`),
  'aggregates of a counter': ask('viewer', `GET /api/aggregates/Meter?${PAST}&every=1h&keep=delta`),
  'archived tags': ask('viewer', 'GET /api/archived'),
  'a search of archived tags': ask('viewer', 'GET /api/archived?search=feed'),
  'playback with alarm marks': ask('viewer', 'POST /api/playback', {
    paths: ['Tank.Level', 'Hall', 'Hall.Fire', 'Hall.Door', 'Hall.Fan', 'Batch.Flags'],
    from: START,
    to: END_OF_PAST,
  }),
  'a report': ask('viewer', `GET /api/reports/shift?time=${FIRST_RUN}`),
  'a report as CSV': ask('viewer', `GET /api/reports/shift?time=${SECOND_RUN}&format=csv`),
  'an unknown report': ask('viewer', 'GET /api/reports/none'),

  'the journal': ask('viewer', `GET ${JOURNAL}&limit=1000`),
  "the host's records before the last run": ask(
    'viewer',
    `GET /api/journal?from=${START}&to=${LAST_RUN}&kind=host`,
  ),
  "the host's starts": ask('viewer', `GET /api/journal?${PAST}&kind=host&search=host+started`),
  'the journal page by page': async ({ http }) => {
    const first = await http('viewer', `GET ${JOURNAL}&limit=2`);
    return [first, await http('viewer', `GET ${JOURNAL}&limit=2&before=${first.body.next}`)];
  },
  'the journal below a path, by severity': ask('viewer', `GET ${JOURNAL}&path=Hall&severity=400-1000`),
  'the journal of a user, searched': ask(
    'viewer',
    `GET ${JOURNAL}&user=operator&search=${encodeURI('СМЕНА')}`,
  ),
  'unacknowledged records': ask('viewer', `GET ${JOURNAL}&unacknowledged=true`),
  'the journal as a visitor sees it': ask(
    'visitor',
    `GET /api/journal.csv?${PAST}&${NOT_OF_HOST}&columns=kind,event`,
  ),
  'the journal as CSV': ask('viewer', `GET /api/journal.csv?${PAST}&${NOT_OF_HOST}`),
  'alarm health': ask('viewer', `GET /api/alarms/health?${PAST}`),
};

/** What a host of another name reads from the same PostgreSQL. */
export const OTHER_HOST_QUESTIONS: Questions = {
  "another host's tags": ask('visitor', 'GET /api/archived?search=recipe'),
  "another host's changes": ask('visitor', `GET /api/history/Batch.Recipe?${PAST}&host=north`),
  "another host's changes as CSV": ask('visitor', `GET /api/history.csv?path=Tank.Level&host=north&${PAST}`),
  "another host's aggregates": ask(
    'visitor',
    `GET /api/aggregates/Meter?${PAST}&every=1h&keep=delta&host=north`,
  ),
};
