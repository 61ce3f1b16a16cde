import { DocumentError } from '../../../shared/document/document-error.ts';
import { encodeText } from '../../../shared/document/encoding.ts';
import type { KeyEdit } from '../../../shared/model/key-edits.ts';
import type { KeyPath } from '../../../shared/model/key-path.ts';
import { InputError } from '../../base/input-error.ts';
import { dataOf } from './block-map.ts';
import { FileVersion } from './file-version.ts';
import { patchRuns } from './patch-runs.ts';
import { patchYaml } from './patch-yaml.ts';
import { YamlSource } from './yaml-source.ts';

/** A YAML file as it is written, with nothing taken from the environment, ready to be edited. */
export class YamlFile {
  /** Its path in the project. */
  readonly name: string;
  readonly source: YamlSource;
  readonly #version: FileVersion;

  /** `parse` lets a cache supply the parsed bytes. Throws `InputError` when they are not YAML. */
  constructor(name: string, bytes: Uint8Array, parse = (): FileVersion => new FileVersion(bytes)) {
    try {
      this.#version = parse();
    } catch (error) {
      throw error instanceof DocumentError ? new InputError([error.toProblem(name)]) : error;
    }
    this.name = name;
    this.source = new YamlSource(name, this.#version.content);
    const { problem } = this.source;
    if (problem) throw new InputError([problem]);
  }

  get bytes(): Uint8Array {
    return this.#version.bytes;
  }

  get digest(): string {
    return this.#version.digest;
  }

  /** A large file's data is put together on first use, which `has` and `valueAt` avoid. */
  get data(): unknown {
    return this.valueAt([]);
  }

  has(at: KeyPath): boolean {
    return this.source.content.find(at) !== undefined;
  }

  valueAt(at: KeyPath): unknown {
    return dataOf(this.source.content.find(at));
  }

  edited(edits: readonly KeyEdit[]): Uint8Array {
    const { content, encoding } = this.#version;
    // The whole patch of a large file gets a source of its own, so that the cache does not keep its syntax tree.
    const whole = (): YamlSource => (content.blocks ? new YamlSource(this.name, content.text) : this.source);
    return encodeText(patchRuns(content, edits) ?? patchYaml(whole(), this.data, edits), encoding);
  }
}
