import {
  AccessLevelFlag,
  AttributeIds,
  browseAll,
  BrowseDirection,
  NodeClass,
  ObjectIds,
  resolveNodeId,
  type ClientSession,
  type DataValue,
  type NodeId,
} from 'node-opcua';
import { toText } from '../../../shared/model/sample.ts';
import type { BrowsedNode } from '../../../shared/drivers/opcua/browsed-node.ts';
import { scalarOf, tagTypeOf } from './variants.ts';
import type { NamespaceTable } from './namespaces.ts';

const MOST_NODES = 5000;
const ATTRIBUTES = [AttributeIds.Value, AttributeIds.UserAccessLevel, AttributeIds.Description];
const ALL_FIELDS = 63;

/** The objects and variables below a node. `batch` is the most that the server reads in one request. */
export async function browse(
  session: ClientSession,
  namespaces: NamespaceTable,
  nodeId: NodeId | undefined,
  batch: number,
): Promise<BrowsedNode[]> {
  const { references } = await browseAll(session, {
    nodeId: nodeId ?? resolveNodeId(ObjectIds.ObjectsFolder),
    browseDirection: BrowseDirection.Forward,
    referenceTypeId: 'HierarchicalReferences',
    includeSubtypes: true,
    nodeClassMask: NodeClass.Object | NodeClass.Variable,
    resultMask: ALL_FIELDS,
  });
  const found = (references ?? []).slice(0, MOST_NODES);
  const wanted = found.flatMap((each) =>
    ATTRIBUTES.map((attributeId) => ({ nodeId: each.nodeId, attributeId })),
  );
  const read: DataValue[] = [];
  while (wanted.length > 0) read.push(...(await session.read(wanted.splice(0, batch))));

  const nodes: BrowsedNode[] = [];
  for (const [index, { nodeId: id, nodeClass, browseName }] of found.entries()) {
    const [present, access, description] = read
      .slice(index * ATTRIBUTES.length, (index + 1) * ATTRIBUTES.length)
      .map(({ value }) => value);
    const isVariable = NodeClass[nodeClass] === 'Variable';
    const value = present && scalarOf(present);
    // A variable whose device is away has no value to tell its type by.
    const ownType =
      isVariable && present?.value === null
        ? await session.getBuiltInDataType(id).catch(() => undefined)
        : value === undefined
          ? undefined
          : present?.dataType;
    nodes.push({
      node: namespaces.print(id),
      name: browseName.name ?? '',
      isVariable,
      isWritable: (Number(access?.value) & AccessLevelFlag.CurrentWrite) !== 0,
      dataType: ownType === undefined ? undefined : tagTypeOf(ownType),
      value: value === undefined ? undefined : toText(value).slice(0, 100),
      description: String((description && scalarOf(description)) ?? '') || undefined,
    });
  }
  return nodes;
}
