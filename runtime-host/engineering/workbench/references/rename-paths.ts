import {
  replacedText,
  replaceReferences,
  textOfReferences,
} from '../../../../shared/bindings/replace-references.ts';
import { symbolCopiesIn, type SymbolCopy } from '../../../../shared/bindings/symbols/symbol-copies.ts';
import { dependenciesOf } from '../../../../shared/bindings/symbols/transplant.ts';
import { addMarkup } from '../../../../shared/bindings/write-markup.ts';
import { SvgDocument } from '../../../../shared/document/svg-document.ts';
import type { XmlElement } from '../../../../shared/document/tree.ts';
import type { PathReference } from '../../../../shared/grammar/path-reference.ts';
import { printPath } from '../../../../shared/grammar/print-expression.ts';
import { replacePaths } from '../../../../shared/grammar/replace-paths.ts';
import { namesBelow, splitPath } from '../../../../shared/model/tag-path.ts';
import { InputError } from '../../../base/input-error.ts';
import {
  referenceOfNames,
  referenceOfPlainPath,
  type MarkupSite,
  type Mention,
  type Site,
} from './mention.ts';
import type { Rewriter } from './rewriter.ts';
import type { Survey } from './survey.ts';

/** All the meanings of one written path. */
interface Meanings {
  readonly moved: { readonly mention: Mention; readonly reference: PathReference }[];
  /** One that leads to a tag which keeps its name. */
  staying?: Mention;
}

/** Makes every written path lead to the tag that it led to, once some tags have new names. */
export class PathRenamer {
  readonly #survey: Survey;
  readonly #rewriter: Rewriter;
  /** The new name of each renamed tag, by its old path. */
  readonly #names: ReadonlyMap<string, string>;
  readonly #sites = new Map<
    unknown,
    Map<string, { readonly site: Site; readonly paths: Map<string, Meanings> }>
  >();
  readonly #copies = new Map<SvgDocument | undefined, SymbolCopy[]>();
  readonly #mapped = new Map<XmlElement, Set<string>>();

  constructor(survey: Survey, rewriter: Rewriter, names: ReadonlyMap<string, string>) {
    this.#survey = survey;
    this.#rewriter = rewriter;
    this.#names = names;
  }

  /** Throws `InputError` for a path that would need two names at once. */
  rename(mentions: readonly Mention[]): void {
    for (const mention of mentions) this.#gather(mention);
    for (const { site, paths } of [...this.#sites.values()].flatMap((each) => [...each.values()])) {
      const changes = new Map<string, PathReference>();
      for (const [written, { moved, staying }] of paths) {
        const [first] = moved;
        if (!first) continue;
        if (!staying && this.#isEditable(site)) changes.set(written, first.reference);
        else for (const { mention } of moved) this.#map(mention, staying);
      }
      if (changes.size > 0) this.#rewrite(site, (path) => changes.get(printPath(path)));
    }
  }

  #newNameAt(step: string | undefined): string | undefined {
    return step === undefined ? undefined : this.#names.get(this.#survey.declaredPath(step));
  }

  #gather(mention: Mention): void {
    const site = mention.site.kind === 'markup' ? this.#inLibrary(mention.site) : mention.site;
    const [holder, key] =
      site.kind === 'markup' ? [site.element, site.attribute] : [site.file, site.at.join('\n')];
    const sites = this.#sites.get(holder) ?? new Map<string, { site: Site; paths: Map<string, Meanings> }>();
    const entry = sites.get(key) ?? { site, paths: new Map<string, Meanings>() };
    const { reference, steps } = mention;
    const meanings = entry.paths.get(printPath(reference)) ?? { moved: [] };
    entry.paths.set(printPath(reference), meanings);
    this.#sites.set(holder, sites.set(key, entry));

    const names = reference.names.map((name, index) => this.#newNameAt(steps[index]) ?? name);
    if (names.join('.') === reference.names.join('.')) meanings.staying ??= mention;
    else meanings.moved.push({ mention, reference: { ...reference, names } });
  }

  #copyAround(element: XmlElement): SymbolCopy | undefined {
    const document = SvgDocument.of(element);
    const copies = this.#copies.get(document) ?? (document ? symbolCopiesIn(document) : []);
    this.#copies.set(document, copies);
    return copies.find((copy) => copy.element.contains(element));
  }

  /** The library is the truth: markup in a screen's copy of a symbol is changed there. */
  #inLibrary(site: MarkupSite): MarkupSite {
    const copy = this.#copyAround(site.element);
    const symbol = copy && this.#survey.ownLibraries.get(copy.library)?.byId(copy.name);
    if (!symbol) return site;
    const text = textOfReferences(site.element, site.attribute);
    const alike = (root: XmlElement): XmlElement[] =>
      root
        .subtree()
        .filter(
          (each) =>
            each.localName === site.element.localName && textOfReferences(each, site.attribute) === text,
        );
    const element = [symbol, ...dependenciesOf([symbol])].flatMap(alike)[
      alike(copy.element).indexOf(site.element)
    ];
    return element ? { ...site, element } : site;
  }

  #isEditable(site: Site): boolean {
    if (site.kind === 'yaml') return site.file !== undefined;
    return this.#survey.fileOf(SvgDocument.of(site.element)) !== undefined && !this.#copyAround(site.element);
  }

  #rewrite(site: Site, replace: (path: PathReference) => PathReference | undefined): void {
    const text = this.#survey.textAt(site);
    if (site.kind === 'markup' && site.element.localName !== 'member') {
      const { element, attribute } = site;
      // One compact line holds several attributes, so each is replaced in the line as it then stands.
      this.#rewriter.edit(this.#survey.describe(site), replacedText(element, attribute, replace), () =>
        replaceReferences(element, attribute, replace),
      );
    } else if (site.kind === 'yaml' && site.form === 'code') {
      this.#rewriter.replace(site, replacePaths(text, 'plain', replace));
    } else {
      const names = splitPath(text);
      const renamed = replace(referenceOfPlainPath(text))?.names ?? names;
      this.#rewriter.replace(site, [...renamed, ...names.slice(renamed.length)].join('.'));
    }
  }

  /** A symbol or a faceplate that cannot be changed for all goes on asking for the old name, and is given the new. */
  #map(mention: Mention, staying: Mention | undefined): void {
    const { origin, steps } = mention;
    const step = steps.find((each) => this.#newNameAt(each) !== undefined) ?? '';
    const object = origin?.scope.path;
    const member = object === undefined ? undefined : namesBelow(step, object);
    if (!origin || !member) throw new InputError(this.#whyNot(mention, staying));
    const mapped = this.#mapped.get(origin.element) ?? new Set();
    if (mapped.has(member.join('.'))) return;
    this.#mapped.set(origin.element, mapped.add(member.join('.')));
    const to = referenceOfNames([...member.slice(0, -1), this.#newNameAt(step) ?? '']);
    this.#rewriter.editShape(origin.element, '', `reads ${member.join('.')} from ${printPath(to)}`, () =>
      addMarkup(origin.element, { kind: 'map', member: member.join('.'), to }),
    );
  }

  #whyNot({ site, reference, path }: Mention, staying: Mention | undefined): string {
    const use = this.#survey.describe(site);
    if (!use || !staying)
      return `a built-in type or faceplate reads ${path} by the name ${printPath(reference)}, so that name must stay`;
    return `${use.file}, line ${use.line}: ${printPath(reference)} stands for both ${path} and ${staying.path}, so they must keep one name; give them a type, and rename its member`;
  }
}
