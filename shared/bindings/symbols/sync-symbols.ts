import { canonicalForm } from '../../document/canonical-form.ts';
import { insertElements, replaceElement, setAttribute, setHref } from '../../document/edits.ts';
import type { Finding } from '../../document/finding.ts';
import { copyElement, ensureDefs } from '../../document/fragments.ts';
import { movedLink } from '../../document/images.ts';
import { INHERITED, inheritedStyles, keepInherited } from '../../document/inherited-styles.ts';
import { localId } from '../../document/references.ts';
import type { SvgDocument } from '../../document/svg-document.ts';
import type { XmlElement } from '../../document/tree.ts';
import { suggestName } from '../../model/nearest-name.ts';
import { screenOfFile } from '../../model/project-files.ts';
import { copySymbol } from './copy-symbol.ts';
import { drawTitle } from './drawn-title.ts';
import { canBeSymbol, libraryFile, symbolOfLink, symbolsIn, type Libraries } from './libraries.ts';
import { copyPrefix, symbolCopiesIn, type SymbolCopy, type SymbolName } from './symbol-copies.ts';

/** Keeps the symbols of one screen in step with their libraries. */
export class SymbolSync {
  readonly #document: SvgDocument;
  readonly #file: string;
  readonly #libraries: Libraries;

  /** `file` is the screen's path in its project. */
  constructor(document: SvgDocument, file: string, libraries: Libraries) {
    this.#document = document;
    this.#file = file;
    this.#libraries = libraries;
  }

  /** Renews outdated copies, and gives a copy to each clone that links to a library. Returns the symbols that it touched. */
  sync(): string[] {
    const touched = new Set<string>();
    for (const copy of symbolCopiesIn(this.#document)) {
      const fresh = this.#renewalOf(copy);
      if (!fresh || !copy.element.parent) continue;
      replaceElement(copy.element, copyElement(fresh, copy.element.parent));
      touched.add(describe(copy));
    }
    for (const [clone, name] of this.#links()) if (this.link(clone, name)) touched.add(describe(name));
    return [...touched];
  }

  /**
   * Makes a clone show a library's symbol. What the symbol inherits in its library goes on the clone, as in
   * Inkscape, so that the clone's own styles and bindings can still overrule it. Returns false for an unknown symbol.
   */
  link(clone: XmlElement, name: SymbolName): boolean {
    const id = this.#include(name)?.id;
    if (id === undefined) return false;
    setHref(clone, `#${id}`);
    const inLibrary = [...inheritedStyles(this.#libraries.get(name.library)?.byId(name.name)?.parent)];
    keepInherited(
      clone,
      new Map(inLibrary.filter(([property, value]) => value !== INHERITED[property])),
      inheritedStyles(clone.parent),
    );
    return true;
  }

  /** The copies that are not as their libraries have them. */
  #differing(): SymbolCopy[] {
    return symbolCopiesIn(this.#document).filter((copy) => this.#renewalOf(copy));
  }

  /** The screen's copy of a symbol, which is added if it has none. */
  #include(name: SymbolName): XmlElement | undefined {
    const present = symbolCopiesIn(this.#document).find((copy) => describe(copy) === describe(name));
    const fresh = present ? undefined : this.#copyOf(name);
    if (!fresh) return present?.element;
    const defs = ensureDefs(this.#document.root);
    const copy = copyElement(fresh, defs);
    insertElements(defs, [copy]);
    return copy;
  }

  check(): Finding[] {
    const later = '"mnemo symbols sync", or a running host,';
    const warn = (element: XmlElement, message: string): Finding => ({
      severity: 'warning',
      message,
      element,
    });
    const unlinked = this.#links().filter(([, name]) => !this.#whyMissing(name));
    return [
      ...this.checkNames(),
      ...this.#differing().map((copy) =>
        warn(copy.element, `the copy of ${describe(copy)} differs from its library; ${later} renews it`),
      ),
      ...unlinked.map(([clone, name]) =>
        warn(clone, `${describe(name)} is not in the screen yet; ${later} copies it in`),
      ),
    ];
  }

  /** The symbols that the screen names and no library has. */
  checkNames(): Finding[] {
    const unknown = (element: XmlElement, name: SymbolName, isCopy: boolean): Finding[] => {
      const cause = this.#whyMissing(name);
      if (!cause) return [];
      return [
        isCopy
          ? { severity: 'warning', message: `the screen's own copy is shown: ${cause}`, element }
          : { severity: 'error', message: cause, element },
      ];
    };
    return [
      ...symbolCopiesIn(this.#document).flatMap((copy) => unknown(copy.element, copy, true)),
      ...this.#links().flatMap(([clone, name]) => unknown(clone, name, false)),
      ...symbolCopiesIn(this.#document).flatMap(findOutsideClones),
    ];
  }

  #links(): [XmlElement, SymbolName][] {
    const copies = symbolCopiesIn(this.#document);
    return this.#document.root.subtree().flatMap((element): [XmlElement, SymbolName][] => {
      const name = element.is('use') ? symbolOfLink(this.#file, element.href ?? '') : undefined;
      return name && !copies.some((copy) => copy.element.contains(element)) ? [[element, name]] : [];
    });
  }

  #whyMissing({ library, name }: SymbolName): string | undefined {
    if (!this.#libraries.has(library))
      return `there is no library "${library}"${suggestName(library, this.#libraries.keys())}`;
    const document = this.#libraries.get(library);
    if (!document) return `the library "${library}" cannot be read`;
    const symbol = document.byId(name);
    if (symbol && canBeSymbol(symbol)) return undefined;
    return `the library "${library}" has no symbol "${name}"${suggestName(
      name,
      symbolsIn(document.root).flatMap(({ id }) => id ?? []),
    )}`;
  }

  #copyOf({ library, name }: SymbolName): XmlElement | undefined {
    const symbol = this.#libraries.get(library)?.byId(name);
    if (!symbol || !canBeSymbol(symbol)) return undefined;
    const copy = copySymbol(symbol, { library, name }, (link) =>
      movedLink(link, libraryFile(library), this.#file),
    );
    drawTitle(copy, this.#document.root, screenOfFile(this.#file) ?? '');
    return copy;
  }

  /** A fresh copy under the old one's id, where the two differ by more than an editor's respelling. */
  #renewalOf(copy: SymbolCopy): XmlElement | undefined {
    const fresh = this.#copyOf(copy);
    if (!fresh) return undefined;
    setAttribute(fresh, 'id', copy.element.id);
    const options = { keepsId: (id: string) => id.startsWith(copyPrefix(copy)) };
    return canonicalForm(fresh, options) === canonicalForm(copy.element, options) ? undefined : fresh;
  }
}

function findOutsideClones(copy: SymbolCopy): Finding[] {
  const message = `${describe(copy)} clones from another file, and that part is not drawn; copy it into the library`;
  const clones = copy.element
    .subtree()
    .filter((each) => each.is('use') && each.href && localId(each.href) === undefined);
  return clones.map((element) => ({ severity: 'error', message, element }));
}

function describe({ library, name }: SymbolName): string {
  return `${library}#${name}`;
}
