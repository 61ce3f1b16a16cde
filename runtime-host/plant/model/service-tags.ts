import { CONNECTIONS, lastName, parentPath, SERVICE, splitPath } from '../../../shared/model/tag-path.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import {
  MemberList,
  type TagTemplate,
  templateOf,
  traitsOf,
} from '../../../shared/model/templates/template.ts';

type Described = Readonly<Record<string, Omit<TagDescription, 'path'>>>;

const OF_HOST = {
  'Scan.Time': { dataType: 'double', caption: 'Longest scan in the last second', unit: 'ms' },
  'Scan.Overruns': { dataType: 'int', caption: 'Scan overruns' },
  'Logic.Failures': { dataType: 'int', caption: 'Failures of logic' },
  'Logic.LastFailure': { dataType: 'string', caption: 'Last failure of logic' },
  'Store.Fault': { dataType: 'string', caption: 'Why the journal or the archive cannot be stored' },
  'Store.Away': { dataType: 'string', caption: 'Why PostgreSQL cannot be reached' },
  Forced: { dataType: 'int', caption: 'Forced tags' },
  Damage: { dataType: 'string', caption: 'Damaged files' },
} as const satisfies Described;

export type HostTagName = keyof typeof OF_HOST;

const OF_CONNECTION = {
  State: { dataType: 'int', labels: { 0: 'Connecting', 1: 'Online', 2: 'Lost' } },
  Online: { dataType: 'bool' },
  Fault: { dataType: 'string' },
  Silent: { dataType: 'string', caption: 'Silent devices' },
  LastError: { dataType: 'string', caption: 'Last error' },
  Requests: { dataType: 'int', caption: 'Requests' },
  Failures: { dataType: 'int', caption: 'Failed requests' },
  AnswerTime: { dataType: 'double', caption: 'Answer time', unit: 'ms' },
} as const satisfies Described;

const FOLDER = traitsOf({});

/** The folder of the host's own tags, with those of each of these connections. */
export function serviceTemplate(connections: readonly string[]): TagTemplate {
  const ofConnection = new MemberList(templatesOf(OF_CONNECTION));
  const each = new MemberList(connections.map((name) => templateOf(name, FOLDER, {}, ofConnection)));
  const members = templatesOf(OF_HOST);
  if (connections.length > 0) members.push(templateOf(lastName(CONNECTIONS), FOLDER, {}, each));
  return templateOf(SERVICE, FOLDER, {}, new MemberList(members));
}

/** A name with a dot in it lies in a folder. */
function templatesOf(described: Described): TagTemplate[] {
  const names = new Set(Object.keys(described).map((path) => splitPath(path)[0] ?? ''));
  return Array.from(names, (name) => {
    const own = described[name];
    if (own) return templateOf(name, traitsOf({ ...own }, 'service'), { caption: own.caption });
    const inner = Object.entries(described)
      .filter(([path]) => parentPath(path) === name)
      .map(([path, description]) => [lastName(path), description] as const);
    return templateOf(name, FOLDER, {}, new MemberList(templatesOf(Object.fromEntries(inner))));
  });
}
