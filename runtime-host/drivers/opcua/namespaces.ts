import { coerceNodeId, type NodeId } from 'node-opcua';

/** A server's namespaces, which it may number anew at each start. */
export class NamespaceTable {
  readonly #uris: readonly string[];

  constructor(uris: readonly string[]) {
    this.#uris = uris;
  }

  /** `undefined` where the server has no such namespace. OPC UA Part 6, 5.3.1.11, escapes `;` and `%` in a URI. */
  resolve(written: string): NodeId | undefined {
    const [, uri, rest = ''] = /^nsu=([^;]+);(.*)$/s.exec(written) ?? [];
    const index =
      uri === undefined ? 0 : this.#uris.indexOf(uri.replace(/%3B/gi, ';').replaceAll('%25', '%'));
    try {
      return index === -1 ? undefined : coerceNodeId(uri === undefined ? written : `ns=${index};${rest}`);
    } catch {
      return undefined;
    }
  }

  print(node: NodeId): string {
    const uri = node.namespace === 0 ? undefined : this.#uris[node.namespace];
    const written = node.toString();
    return uri === undefined
      ? written
      : written.replace(/^ns=\d+/, () => `nsu=${uri.replaceAll('%', '%25').replaceAll(';', '%3B')}`);
  }
}
