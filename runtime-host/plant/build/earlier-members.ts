import { isEqual } from '../../../shared/model/is-equal.ts';
import { isAlike, type MemberList, type TagTemplate } from '../../../shared/model/templates/template.ts';

/** The members that a tag had in the last sound model. What an edit leaves as it was is taken from here. */
export class EarlierMembers {
  readonly #list: MemberList | undefined;
  #next = 0;

  constructor(list: MemberList | undefined) {
    this.#list = list;
  }

  /** Names mostly come in their old order, which spares the search. */
  find(name: string): TagTemplate | undefined {
    const list = this.#list;
    if (!list) return undefined;
    const place = list.items[this.#next]?.name === name ? this.#next : list.indexOf(name);
    if (place === -1) return undefined;
    this.#next = place + 1;
    return list.items[place];
  }
}

/** Whether an earlier template of the same name can stand for a new one. */
export function isUnchanged(earlier: TagTemplate | undefined, template: TagTemplate): earlier is TagTemplate {
  return earlier !== undefined && earlier.members === template.members && isAlike(earlier, template);
}

/** The members of an earlier template, unless a change of its base has moved their addresses. */
export function membersInPlace(
  earlier: TagTemplate | undefined,
  { base, shift }: Pick<TagTemplate, 'base' | 'shift'>,
): MemberList | undefined {
  return earlier && isEqual(earlier.base, base) && isEqual(earlier.shift, shift)
    ? earlier.members
    : undefined;
}
