import {
  type BaseNode,
  DataType,
  type DataValue,
  type ISessionContext,
  makeEUInformation,
  type Namespace,
  Range,
  type StatusCode,
  StatusCodes,
  type UAVariable,
} from 'node-opcua';
import type { Scalar } from '../../../shared/model/sample.ts';
import { lastName, parentPath, ROOT_PATH } from '../../../shared/model/tag-path.ts';
import { OWN_TYPES, scalarOf } from '../../drivers/opcua/variants.ts';
import type { PackedSample, ServedTag } from './calls.ts';
import { answerHistoryReads, type HistoryReader } from './history-reads.ts';
import { shownValueOf } from './shown-value.ts';

/** OPC UA Part 8, 5.6.3: a unit is free text here, and has no code. */
const NO_UNIT_CODE = -1;

export type Writer = (context: ISessionContext, value: Scalar, written: DataValue) => Promise<StatusCode>;

interface Served {
  readonly node: BaseNode;
  /** All that the node was made from. */
  readonly signature: string;
  readonly dataType: DataType | undefined;
}

/** The library would store a written value. Here a node shows only what the model has. */
export function takeWrites(variable: UAVariable, write: Writer): void {
  const writeValue = (context: ISessionContext, written: DataValue, ...rest: unknown[]): void => {
    const { value, statusCode } = written;
    const done = rest.at(-1) as (error: null, status: StatusCode) => void;
    const scalar = scalarOf(value);
    if (scalar === undefined) done(null, StatusCodes.BadTypeMismatch);
    else if (!statusCode.isGood()) done(null, StatusCodes.BadWriteNotSupported);
    else
      void write(context, scalar, written)
        .catch(() => StatusCodes.BadInternalError)
        .then((status) => done(null, status));
  };
  Object.assign(variable, { writeValue });
}

const SHOWN = [
  'dataType',
  'isWide',
  'caption',
  'unit',
  'minScale',
  'maxScale',
  'link',
  'isArchived',
] as const;

function signatureOf(tag: ServedTag): string {
  return JSON.stringify([...SHOWN.map((key) => tag[key]), tag.writeRole !== undefined]);
}

/** The model as nodes under Objects. A tag's id is `ns=1;s=PATH`. */
export class TagNodes {
  readonly #namespace: Namespace;
  readonly #writerFor: (tag: ServedTag) => Writer;
  readonly #readerFor: (tag: ServedTag) => HistoryReader;
  readonly #served = new Map<string, Served>();
  /** The nodes that show each tag's value: its own, and those of its links. */
  #showing = new Map<string, Served[]>();

  constructor(
    namespace: Namespace,
    writerFor: (tag: ServedTag) => Writer,
    readerFor: (tag: ServedTag) => HistoryReader,
  ) {
    this.#readerFor = readerFor;
    this.#namespace = namespace;
    this.#writerFor = writerFor;
  }

  find(path: string): BaseNode | undefined {
    return this.#served.get(path)?.node;
  }

  /** A node whose tag is as it was stays, and with it the clients' subscriptions. Holders come before their members. */
  setTags(tags: readonly ServedTag[]): void {
    const wanted = new Map(tags.map((tag) => [tag.path, signatureOf(tag)]));
    for (const [path, { node, signature }] of this.#served) {
      const holder = parentPath(path);
      // Deleting a node deletes its components.
      const isGone = holder !== ROOT_PATH && !this.#served.has(holder);
      if (!isGone && signature === wanted.get(path)) continue;
      if (!isGone) this.#namespace.deleteNode(node);
      this.#served.delete(path);
    }
    this.#showing = new Map();
    for (const tag of tags) {
      const served = this.#served.get(tag.path) ?? this.#add(tag, signatureOf(tag));
      this.#served.set(tag.path, served);
      if (!this.#showing.get(tag.link ?? tag.path)?.push(served))
        this.#showing.set(tag.link ?? tag.path, [served]);
    }
    for (const { path, link, dataType } of tags) {
      const node = this.find(path);
      const target = link === undefined || dataType ? undefined : this.find(link);
      if (target && node?.findReferences('Organizes').length === 0)
        node.addReference({ referenceType: 'Organizes', nodeId: target.nodeId });
    }
  }

  setState([path, value, quality, time]: PackedSample): void {
    for (const { node, dataType } of this.#showing.get(path) ?? []) {
      if (dataType === undefined) continue;
      const shown = shownValueOf(dataType, value, quality);
      (node as UAVariable).setValueFromSource(
        shown.value,
        shown.statusCode,
        time ? new Date(time) : undefined,
      );
    }
  }

  #add(tag: ServedTag, signature: string): Served {
    const { path, caption, unit, minScale, maxScale, writeRole } = tag;
    const namespace = this.#namespace;
    const holder = this.find(parentPath(path));
    const common = {
      nodeId: `s=${path}`,
      browseName: { name: lastName(path), namespaceIndex: namespace.index },
      description: caption,
      ...(holder ? { componentOf: holder } : { organizedBy: namespace.addressSpace.rootFolder.objects }),
    };
    if (!tag.dataType) return { node: namespace.addObject(common), signature, dataType: undefined };

    const dataType = tag.isWide ? DataType.Int64 : OWN_TYPES[tag.dataType];
    const hasRange = minScale !== undefined && maxScale !== undefined;
    const access = `CurrentRead${writeRole === undefined ? '' : ' | CurrentWrite'}${tag.isArchived ? ' | HistoryRead' : ''}`;
    const node = namespace.addVariable({
      ...common,
      dataType,
      typeDefinition: hasRange
        ? 'AnalogItemType'
        : unit === undefined
          ? 'BaseDataVariableType'
          : 'BaseAnalogType',
      accessLevel: access,
      userAccessLevel: access,
      historizing: tag.isArchived,
      minimumSamplingInterval: 0,
    });
    const addProperty = (name: string, type: string, value: object): void =>
      namespace
        .addVariable({
          propertyOf: node,
          browseName: { name, namespaceIndex: 0 },
          dataType: type,
          accessLevel: 'CurrentRead',
          minimumSamplingInterval: 0,
        })
        .setValueFromSource({ dataType: DataType.ExtensionObject, value });
    if (hasRange) addProperty('EURange', 'Range', new Range({ low: minScale, high: maxScale }));
    if (unit !== undefined)
      addProperty(
        'EngineeringUnits',
        'EUInformation',
        Object.assign(makeEUInformation('', unit, unit), { unitId: NO_UNIT_CODE }),
      );
    takeWrites(node, this.#writerFor(tag));
    if (tag.isArchived) answerHistoryReads(node, dataType, this.#readerFor(tag));
    return { node, signature, dataType };
  }
}
