import type { Steps } from '../../../shared/model/steps.ts';
import { ROOT_PATH } from '../../../shared/model/tag-path.ts';
import type { TagDescription } from '../../../shared/model/tag.ts';
import type { Remote } from '../../base/threads.ts';
import type { Model } from '../../plant/model/model.ts';
import type { Tag } from '../../plant/model/tag.ts';
import type { PackedSample, ServedTag, ServerCalls } from './calls.ts';

const TAGS_A_PAGE = 200;

export function packSample(tag: Tag): PackedSample {
  const { value, quality, time } = tag.state;
  return [tag.path, value, quality, time];
}

/** Sends a model to the server's thread a page at a time, for as long as it `isWanted`. */
export function* sendModel(model: Model, server: Remote<ServerCalls>, isWanted: () => boolean): Steps {
  let page: ServedTag[] = [];
  let isFirst = true;
  const send = (isLast: boolean): void => {
    const tags = page.flatMap(({ path }) => model.tags.get(path) ?? []).filter(({ source }) => source);
    void server.serveTags(page, tags.map(packSample), { isFirst, isLast });
    page = [];
    isFirst = false;
  };
  for (const description of model.descriptions()) {
    if (description.path !== ROOT_PATH) page.push(served(model, description));
    if (page.length < TAGS_A_PAGE) continue;
    send(false);
    yield;
    if (!isWanted()) return;
  }
  send(true);
}

function served(model: Model, description: TagDescription): ServedTag {
  const tag = description.dataType === 'int' ? model.find(description.path) : undefined;
  return /64|uint32/.test(tag?.storage ?? '') ? { ...description, isWide: true } : description;
}
