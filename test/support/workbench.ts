import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ProjectFolder } from '../../runtime-host/base/files/project-folder.ts';
import { ScreenStore } from '../../runtime-host/project/screens/screen-store.ts';
import { Committer } from '../../runtime-host/engineering/workbench/committer.ts';
import { Workbench } from '../../runtime-host/engineering/workbench/workbench.ts';

/** The workbench on a project's folder, with no host. */
export async function openWorkbench(path, environment = {}) {
  const folder = await ProjectFolder.open(path);
  const workbench = new Workbench(folder, environment);
  const data = join(path, '.mnemo');
  const committer = new Committer(new ScreenStore(folder, data), data);
  const carryOut = async ({ report, plan }) => {
    if (plan) await committer.commit(plan);
    return report;
  };
  return {
    workbench,
    committer,
    read: (file = 'project.yaml') => readFileSync(join(path, file), 'utf8'),
    edit: async (...edits) =>
      carryOut(await workbench.edit({ revision: (await workbench.source()).revision, edits })),
    rename: async (name, to, kind = 'tag') => carryOut(await workbench.rename({ kind, name }, to)),
    uses: async (name, kind = 'tag') =>
      (await workbench.uses({ kind, name })).items.map(({ file, holder }) => `${file} ${holder}`),
    importList: async (content, options = {}) =>
      carryOut(await workbench.importTags('list.csv', Buffer.from(content), options)),
    exportList: async () => Buffer.from(await workbench.exportTags('csv')).toString(),
  };
}
