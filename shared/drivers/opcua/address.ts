import { joined } from '../joined.ts';
import type { AddressRequest, Resolver } from '../protocol.ts';
import type { OpcUaIo } from './settings.ts';

export interface NodeAddress {
  readonly node: string;
}

/** OPC UA Part 6, 5.3.1.10 and 5.3.1.11. */
function isNodeId(text: string): boolean {
  return /^(?:ns=\d{1,5};|nsu=[^;]+;)?(?:i=\d{1,10}$|[sb]=.|g=[\da-f-]{36}$)/i.test(text);
}

/** A whole node id stands by itself. Any other text continues that of the bases around it. */
export function nodeWithin(outer: string | undefined, inner: string | undefined): string | undefined {
  return inner !== undefined && isNodeId(inner) ? inner : joined(outer, inner);
}

export function nodeResolver({ io, refuse }: AddressRequest<OpcUaIo>): Resolver<OpcUaIo, NodeAddress> {
  const own = io.node;
  if (own !== undefined && isNodeId(own)) return () => ({ node: own });
  return (base) => {
    const node = joined(base.node, own);
    if (node !== undefined && isNodeId(node)) return { node };
    return refuse(
      `expected a node id, such as ns=2;s=Level or nsu=URI;i=5${node === undefined ? '' : `, not "${node}"`}`,
      'node',
    );
  };
}
