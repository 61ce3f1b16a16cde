import { html } from 'lit';
import { Crosshair, Hand, LockOpen, PenLine, Settings2 } from 'lucide-static';
import { hasRole } from '../../shared/model/roles.ts';
import { Quality } from '../../shared/model/quality.ts';
import type { Scalar } from '../../shared/model/sample.ts';
import type { TagDescription, TagView } from '../../shared/model/tag.ts';
import { SERVICE, splitPath } from '../../shared/model/tag-path.ts';
import '../../viewer/commands/mnemo-value-entry.ts';
import { showUses } from '../model/mnemo-uses.ts';
import type { Studio } from '../state/studio.ts';
import { force } from '../state/workbench-api.ts';
import type { MenuItem } from '../ui/messages.ts';

/** The question keeps a watch of its own, because its row may scroll away under it. */
async function askForValue(
  { messages, link }: Studio,
  title: string,
  tag: TagDescription,
  note: string,
): Promise<Scalar | undefined> {
  const watch = link.watch([tag.path], () => messages.notify());
  const present = (): TagView | undefined => watch.get(tag.path);
  try {
    return await messages.ask<Scalar>(
      title,
      (close) =>
        html`<div class="stack">
          <p class="soft">${note}</p>
          ${present() && html`<mnemo-value-entry .tag=${tag} .present=${present} @mnemo-cancel=${() => close()} @mnemo-entered=${({ detail }: CustomEvent<Scalar>) => close(detail)}></mnemo-value-entry>`}
        </div>`,
    );
  } finally {
    watch.close();
  }
}

async function write(studio: Studio, tag: TagDescription): Promise<void> {
  studio.messages.showToast(undefined);
  const value = await askForValue(studio, 'Write', tag, 'The value goes to the plant.');
  if (value === undefined) return;
  await studio.link.send({ kind: 'write', path: tag.path, value });
  studio.messages.tell(`${tag.path} has accepted the value.`);
}

async function askToForce(studio: Studio, tag: TagDescription): Promise<void> {
  const note = 'Screens and logic see this value until you release it. Nothing goes to its device.';
  const value = await askForValue(
    studio,
    'Force',
    { ...tag, minScale: undefined, maxScale: undefined },
    note,
  );
  if (value !== undefined) await force(tag.path, value);
}

/** What this user may do with a running tag. */
export function commandsOf(studio: Studio, tag: TagDescription, live: TagView | undefined): MenuItem[] {
  const { path, dataType, writeRole, link } = tag;
  const isOwn = splitPath(link ?? path)[0] !== SERVICE;
  const isForced = live?.state.quality === Quality.forced;
  const mayWrite = writeRole !== undefined && hasRole(studio.link.identity, writeRole);
  return [
    ...(writeRole !== undefined && !isForced
      ? [
          {
            name: mayWrite ? 'Write…' : `Writing needs the role "${writeRole}"`,
            icon: PenLine,
            isDisabled: !mayWrite,
            run: () => write(studio, tag),
          },
        ]
      : []),
    ...(dataType && isOwn ? [{ name: 'Force…', icon: Hand, run: () => askToForce(studio, tag) }] : []),
    ...(isForced ? [{ name: 'Release', icon: LockOpen, run: () => force(path, undefined) }] : []),
    { name: 'Where used', icon: Crosshair, run: () => showUses(studio, { kind: 'tag', name: path }) },
    ...(isOwn
      ? [
          {
            name: 'Show in the model',
            icon: Settings2,
            run: () => studio.show({ section: 'model', entry: { kind: 'node', name: link ?? path } }),
          },
        ]
      : []),
  ];
}
