import { decodeText, type Encoding } from '../../../shared/document/encoding.ts';
import { digestOf } from '../../base/files/digest.ts';
import { YamlText, type Splitting } from './yaml-text.ts';

/** The bytes that a YAML file had at one time, and what they say. */
export class FileVersion {
  readonly bytes: Uint8Array;
  readonly encoding: Encoding;
  readonly content: YamlText;
  #digest: string | undefined;

  /** Throws `DocumentError` when the bytes are not text. */
  constructor(bytes: Uint8Array, splitting?: Splitting) {
    const { text, encoding } = decodeText(bytes);
    // Planned bytes stand in for those that are later read from the disk, so they must be of the same class.
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.encoding = encoding;
    this.content = new YamlText(text, splitting);
  }

  get digest(): string {
    return (this.#digest ??= digestOf(this.bytes));
  }
}
