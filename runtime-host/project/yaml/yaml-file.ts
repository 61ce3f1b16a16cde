import { DocumentError } from '../../../shared/document/document-error.ts';
import { decodeText, encodeText, type Encoding } from '../../../shared/document/encoding.ts';
import type { KeyEdit } from '../../../shared/model/key-edits.ts';
import { InputError } from '../../base/input-error.ts';
import { patchYaml } from './patch-yaml.ts';
import { YamlSource } from './yaml-source.ts';

/** A YAML file as it is written, with nothing taken from the environment, ready to be edited. */
export class YamlFile {
  /** Its path in the project. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly source: YamlSource;
  readonly data: unknown;
  readonly #encoding: Encoding;

  /** Throws `InputError` when it is not YAML. */
  constructor(name: string, bytes: Uint8Array) {
    try {
      const { text, encoding } = decodeText(bytes);
      this.source = new YamlSource(name, text);
      this.#encoding = encoding;
    } catch (error) {
      throw error instanceof DocumentError ? new InputError([error.toProblem(name)]) : error;
    }
    const read = this.source.read();
    if ('problem' in read) throw new InputError([read.problem]);
    this.name = name;
    this.bytes = bytes;
    this.data = read.data ?? {};
  }

  edited(edits: readonly KeyEdit[]): Uint8Array {
    return encodeText(patchYaml(this.source, this.data, edits), this.#encoding);
  }
}
