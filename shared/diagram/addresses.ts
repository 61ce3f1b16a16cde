import type { Instance } from '../bindings/instances.ts';
import { markupElementsOf } from '../bindings/shape-markup.ts';
import { authoredId } from '../bindings/symbols/symbol-copies.ts';
import { setAttribute } from '../document/edits.ts';
import { MNEMO } from '../document/namespaces.ts';
import type { XmlElement } from '../document/tree.ts';
import { type EndName, isPort, type Joint, PIPE_ENDS, shapeOfJoint } from './network.ts';

export function connectOf(pipe: XmlElement): XmlElement | undefined {
  return markupElementsOf(pipe).find(({ localName }) => localName === 'connect');
}

/** Given `undefined`, it frees the end. */
export function setEnd(pipe: XmlElement, end: EndName, address: string | undefined): void {
  const connect = connectOf(pipe);
  if (connect) setAttribute(connect, end, address);
}

/** The id that an address starts with, which is that of a shape beside the pipe. */
export function firstIdOf(address: string): string {
  return address.split('/', 1)[0] ?? '';
}

/** Follows a change of ids in an element, if that is an `m:connect`. */
export function renameEnds(element: XmlElement, rename: (id: string) => string): void {
  for (const end of element.is('connect', MNEMO) ? PIPE_ENDS : []) {
    const address = element.attributes[end];
    if (address !== undefined)
      setAttribute(
        element,
        end,
        address.replace(/^[^/]+/, (id) => rename(id)),
      );
  }
}

/**
 * The shapes whose ids lead to a joint from among the parts of `clone`, or of none: the clones around it, and then
 * the shape itself. `undefined` for a joint that lies outside that clone.
 */
export function wayTo(joint: Joint, clone: Instance | undefined): XmlElement[] | undefined {
  const { levels } = shapeOfJoint(joint);
  const own = levels.find((level) => level.clone === clone);
  if (own) return [own.element];
  const way: XmlElement[] = [];
  let instance = levels[0];
  for (; instance && instance.clone !== clone; instance = instance.clone)
    if (instance.parent?.original !== instance) way.unshift(instance.element);
  return instance && [instance.element, ...way];
}

/** `idOf` may give a shape an id that it lacks. */
export function addressOf(
  joint: Joint,
  clone: Instance | undefined,
  idOf: (shape: XmlElement) => string | undefined = ({ id }) => id,
): string | undefined {
  const ids = wayTo(joint, clone)?.map(idOf);
  if (!ids?.every((id) => id !== undefined)) return undefined;
  return [
    ...ids.map((id, index) => (index === 0 ? id : authoredId(id))),
    ...(isPort(joint) ? [joint.name] : []),
  ].join('/');
}
