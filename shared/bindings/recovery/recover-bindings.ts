import { replaceElement } from '../../document/edits.ts';
import { copyElement } from '../../document/fragments.ts';
import { MNEMO } from '../../document/namespaces.ts';
import type { SvgDocument } from '../../document/svg-document.ts';
import type { XmlElement } from '../../document/tree.ts';
import { namesCommand } from '../markup.ts';
import { ensureScreenElement, screenElementOf } from '../screen-markup.ts';
import { markupElementsOf } from '../shape-markup.ts';
import { symbolCopiesIn } from '../symbols/symbol-copies.ts';
import { addMarkupCopy, removeMarkup } from '../write-markup.ts';
import { shapeSignature, signatureOf } from './compare-markup.ts';
import { Counterparts, formOf, isNameless, namesOf } from './counterparts.ts';
import { describeLost, type LostBinding, type Recovery } from './lost-bindings.ts';
import { missingFrom, placeMarkup, type Placement } from './place-markup.ts';
import { restoreUngrouped } from './ungrouped.ts';

export interface RecoveryOptions {
  /** The new file is only artwork, so the screen's own bindings win everywhere. */
  readonly isArtwork?: boolean;
  /** The version that the editor had open, where Mnemo has changed the screen since. */
  readonly editedFrom?: SvgDocument;
}

/** Copies of library symbols are left out: the library brings their markup back. */
function boundShapesOf(document: SvgDocument): XmlElement[] {
  const copied = new Set(symbolCopiesIn(document).flatMap(({ element }) => element.subtree()));
  return document.root.subtree().filter((shape) => !copied.has(shape) && markupElementsOf(shape).length > 0);
}

/** Compares a screen with its previous version, and puts back into it the markup that an editor has dropped. */
export function recoverBindings(
  previous: SvgDocument,
  next: SvgDocument,
  options: RecoveryOptions = {},
): Recovery {
  return new Recoverer(previous, next, options).run();
}

class Recoverer {
  readonly #previous: SvgDocument;
  readonly #next: SvgDocument;
  readonly #counterparts: Counterparts;
  readonly #editedFrom: SvgDocument | undefined;
  readonly #opened: Counterparts | undefined;
  readonly #isArtwork: boolean;
  readonly #oldShapes: readonly XmlElement[];
  readonly #recovery: Recovery = { restored: [], lost: [] };

  constructor(previous: SvgDocument, next: SvgDocument, { isArtwork, editedFrom }: RecoveryOptions) {
    this.#previous = previous;
    this.#next = next;
    this.#counterparts = new Counterparts(next);
    this.#editedFrom = editedFrom;
    this.#opened = editedFrom && new Counterparts(editedFrom);
    this.#oldShapes = boundShapesOf(previous);
    const knowsMnemo = next.root.some(({ attributes }) => Object.values(attributes).includes(MNEMO));
    const lostEverything = this.#oldShapes.length > 1 && boundShapesOf(next).length === 0;
    this.#isArtwork = isArtwork ?? (!knowsMnemo || lostEverything);
  }

  run(): Recovery {
    const revived = new Map(this.#findRevived().filter(([, markup]) => markup.length > 0));
    const pairs = new Map<XmlElement, XmlElement>();
    const claimed = new Set<XmlElement>();
    for (const old of this.#oldShapes) {
      const shape = this.#find(old);
      if (!shape || claimed.has(shape)) continue;
      pairs.set(old, shape);
      claimed.add(shape);
    }

    // Markup that has only moved, or whose shape has a new id, is not lost.
    const moved = new Map<string, number>();
    for (const shape of boundShapesOf(this.#next).filter(
      (each) => !claimed.has(each) && !revived.has(each),
    )) {
      moved.set(shapeSignature(shape), (moved.get(shapeSignature(shape)) ?? 0) + 1);
    }
    const hasMoved = (old: XmlElement): boolean => {
      const count = moved.get(shapeSignature(old)) ?? 0;
      moved.set(shapeSignature(old), count - 1);
      return count > 0;
    };

    for (const [old, shape] of pairs) {
      const isBare = markupElementsOf(shape).length === 0;
      if (!isBare || this.#isArtwork || !hasMoved(old)) this.#restoreOn(old, shape);
    }
    // Inner groups go first, so that the scopes of nested ones add up in the right order.
    for (const old of this.#oldShapes.filter((each) => !pairs.has(each)).reverse()) {
      if (!hasMoved(old)) this.#restoreWithout(old);
    }
    for (const [shape, markup] of revived) this.#removeAgain(shape, markup);
    this.#restoreScreenMarkup();
    return this.#recovery;
  }

  /** The markup that has been deleted in Mnemo, and is back only because the editor still had it. */
  #findRevived(): [XmlElement, XmlElement[]][] {
    if (!this.#editedFrom) return [];
    const previous = new Counterparts(this.#previous);
    return boundShapesOf(this.#editedFrom).flatMap((opened): [XmlElement, XmlElement[]][] => {
      const shape = this.#find(opened);
      const old = opened.parent ? previous.find(namesOf(opened)) : this.#previous.root;
      const isUntouched = shape && old && shapeSignature(shape) === shapeSignature(opened);
      return isUntouched ? [[shape, missingFrom(old, markupElementsOf(shape))]] : [];
    });
  }

  #removeAgain(shape: XmlElement, revived: readonly XmlElement[]): void {
    const markup = revived.filter((element) => shape.contains(element));
    if (markup.length === 0) return;
    this.#recovery.restored.push(`${describeLost({ ...namesOf(shape), markup })}, which stays deleted`);
    for (const element of markup) removeMarkup(element);
  }

  #find(old: XmlElement): XmlElement | undefined {
    if (!old.parent) return this.#next.root;
    const shape = this.#counterparts.find(namesOf(old));
    return shape && this.#wasTwinOf(old, shape) ? undefined : shape;
  }

  /** Copies share a label. When one has gone, the one that is left must not be taken for it. */
  #wasTwinOf(old: XmlElement, { id }: XmlElement): boolean {
    const { label } = namesOf(old);
    const formerSelf = id === undefined || id === old.id ? undefined : this.#previous.byId(id);
    return Boolean(label) && formerSelf !== undefined && namesOf(formerSelf).label === label;
  }

  #restoreOn(old: XmlElement, shape: XmlElement): void {
    const markup = markupElementsOf(old);
    const signature = shapeSignature(shape);
    if (signature === shapeSignature(old)) return;
    const isOutdated =
      this.#opened !== undefined && signature === shapeSignature(this.#opened.find(namesOf(old)));

    const isDoubtful = this.#isArtwork && isNameless(namesOf(old)) && formOf(old) !== formOf(shape);
    if (isDoubtful && markup.some(({ localName }) => namesCommand(localName)))
      this.#lose(old, markup, 'removed');
    else if (isDoubtful)
      this.#note(
        old,
        placeMarkup(shape, markup, () => true),
        ', matched by a generated id alone: check it',
      );
    else if (old.is('use') && !shape.is('use')) this.#note(old, unlinkedFrom(shape, markup));
    else if (this.#isArtwork || isOutdated)
      this.#note(
        old,
        placeMarkup(shape, markup, () => true),
      );
    else if (signature !== '') return;
    else if (old.localName !== shape.localName || hasRewrittenDesc(old, shape))
      this.#note(
        old,
        placeMarkup(shape, markup, () => false),
      );
    else this.#lose(old, markup, 'removed');
  }

  #restoreWithout(old: XmlElement): void {
    const markup = markupElementsOf(old);
    const how = restoreUngrouped(old, (member) => this.#find(member));
    if (how) this.#recovery.restored.push(`${describeLost({ ...namesOf(old), markup })}, ${how}`);
    else this.#lose(old, markup, 'unplaced');
  }

  #restoreScreenMarkup(): void {
    const old = screenElementOf(this.#previous.root);
    const present = screenElementOf(this.#next.root);
    const isLike = (other: XmlElement | undefined): boolean =>
      (other && signatureOf(other)) === (present && signatureOf(present));
    const isOutdated = this.#editedFrom !== undefined && isLike(screenElementOf(this.#editedFrom.root));
    const wins = this.#isArtwork || isOutdated || (!present && this.#recovery.restored.length > 0);
    if (!old || !wins || isLike(old)) return;
    if (isOutdated) this.#recovery.restored.push("the screen's own settings");
    const screen = ensureScreenElement(this.#next.root);
    if (screen.parent) replaceElement(screen, copyElement(old, screen.parent));
  }

  #note(old: XmlElement, { added, left }: Placement, remark = ''): void {
    if (added.length > 0)
      this.#recovery.restored.push(describeLost({ ...namesOf(old), markup: added }) + remark);
    if (left.length > 0) this.#lose(old, left, 'unplaced');
  }

  #lose(old: XmlElement, markup: readonly XmlElement[], reason: LostBinding['reason']): void {
    const names = namesOf(old);
    this.#recovery.lost.push({ ...names, reason: isNameless(names) ? 'removed' : reason, markup });
  }
}

/** An unlinked clone holds its original's markup. As before, its own scope and values replace that one's, and its commands join them. */
function unlinkedFrom(shape: XmlElement, markup: readonly XmlElement[]): Placement {
  const { added, left } = placeMarkup(shape, markup, (role) => role === 'scope' || role.startsWith('with '));
  const commands = left.filter(({ localName }) => namesCommand(localName));
  for (const command of commands) addMarkupCopy(shape, command);
  return { added: [...added, ...commands], left: left.filter((element) => !commands.includes(element)) };
}

/** Editing a description in Inkscape replaces all that is inside the `<desc>`. */
function hasRewrittenDesc(old: XmlElement, shape: XmlElement): boolean {
  const words = (holder: XmlElement): string[] =>
    holder.elements.filter((child) => child.is('desc')).map((desc) => desc.ownText.trim());
  return words(shape).some((text) => !words(old).includes(text));
}
