import { isMap, isNode, parseDocument, stringify } from 'yaml';
import { decodeText, encodeText } from '../../shared/document/encoding.ts';
import { InputError } from '../input-error.ts';
import { MODEL_FILE } from '../../shared/model/project-files.ts';
import type { ProjectFolder } from './project-folder.ts';

/** Sets or removes `home`, and leaves every other line of the file as it is. */
export async function setHome(folder: ProjectFolder, screen: string | undefined): Promise<void> {
  const { text, encoding } = decodeText(await folder.read(MODEL_FILE));
  await folder.write(MODEL_FILE, encodeText(withHome(text, screen), encoding));
}

function withHome(text: string, screen: string | undefined): string {
  const document = parseDocument(text);
  const { contents } = document;
  if (document.errors.length > 0 || !isMap(contents))
    throw new InputError(`${MODEL_FILE} has a mistake; mend it first`);
  if (contents.flow) {
    if (screen === undefined) document.delete('home');
    else document.set('home', screen);
    return document.toString();
  }

  const value = stringify(screen?.replaceAll('${', '$${') ?? '', { lineWidth: 0 }).trimEnd();
  const present = document.get('home', true);
  if (isNode(present) && present.range) {
    const [start, end, lineEnd] = present.range;
    return screen === undefined
      ? text.slice(0, text.lastIndexOf('\n', start) + 1) + text.slice(lineEnd)
      : text.slice(0, start) + value + text.slice(end);
  }
  const lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
  return screen === undefined
    ? text
    : text.replace(
        /^( *)["']?version["']?:.*$/m,
        (line, indent: string) => `${line}${lineBreak}${indent}home: ${value}`,
      );
}
