export const MODEL_FILE = 'project.yaml';

/** The built-in screens are named as if they lay in this folder under `screens/`. */
export const FACEPLATE_PREFIX = 'mnemo/';

export function screenFile(name: string): string {
  return `screens/${name}.svg`;
}

export function screenOfFile(file: string): string | undefined {
  return /^screens\/(.+)\.svg$/.exec(file)?.[1];
}

const UNSAFE_PART = /^[.\s]|[.\s]$|[\\:*?"<>|\p{Cc}]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu;

/** Whether a slash-separated name stays inside its folder, hides nothing and is valid on every system. */
export function isSafeName(name: string): boolean {
  return name.length <= 200 && name.split('/').every((part) => part !== '' && !UNSAFE_PART.test(part));
}

/** Why a screen or a library cannot have this name. Editors' temporary files start with `~` or `#`, and are passed over. */
export function faultInFileName(name: string): string | undefined {
  if (isSafeName(name) && !/(^|\/)[~#]/.test(name)) return undefined;
  return `"${name}" cannot be a file's name: it may not start with . ~ or #, or hold \\ : * ? " < > |`;
}
