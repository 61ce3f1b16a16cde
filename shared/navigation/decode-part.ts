/** A part of an address without its escapes. One with a stray percent sign is taken as it is written. */
export function decodePart(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
