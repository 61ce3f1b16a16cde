import type { DataType } from '../../model/tag.ts';

export interface BrowsedNode {
  /** With its namespace by URI, so that it still holds when the server numbers them anew. */
  readonly node: string;
  readonly name: string;
  /** Present on a variable that a tag can hold. */
  readonly dataType?: DataType;
  readonly isVariable: boolean;
  readonly isWritable: boolean;
  readonly value?: string;
  readonly description?: string;
}
