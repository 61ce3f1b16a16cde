import { DocumentError } from '../../shared/document/document-error.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import { groupStates, Navigation, type Move } from '../../shared/navigation/navigate.ts';
import { outlineOf, type Outline } from '../../shared/navigation/outline.ts';
import {
  keyOfCall,
  MAIN,
  panesIn,
  POPUP,
  type Call,
  type Pane,
  type Place,
} from '../../shared/navigation/place.ts';
import type { Operator } from '../commands/operator.ts';
import { ApiError, sentenceOf } from '../link/api.ts';
import type { Feed } from '../link/feed.ts';

/** A screen's file, or why it cannot be shown. */
export type Content = { readonly document: SvgDocument } | { readonly failure: string };

/** Gives the same document for as long as the screen has not changed. Rejects with `ApiError` or `DocumentError`. */
export type ScreenSource = (name: string) => Promise<SvgDocument>;

/**
 * All that an operator has open, and what those screens run on. Changes of place happen one at a time and whole.
 * It fires `change` after each, and `move` as well after one that the operator made.
 */
export class Station extends EventTarget {
  place: Place = new Map();
  /** The pop-up that was asked for last, and where the control that asked stood. */
  summoned: { readonly window: string; readonly beside: DOMRect | undefined } | undefined;
  feed: Feed;
  readonly operator: Operator;
  readonly #source: ScreenSource;
  #contents = new Map<string, Content>();
  #navigation: Navigation | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(source: ScreenSource, feed: Feed, operator: Operator) {
    super();
    this.#source = source;
    this.feed = feed;
    this.operator = operator;
  }

  /** The same screens then run on other values, as in playback. */
  switchFeed(feed: Feed): void {
    this.feed = feed;
    this.operator.noteChange();
    this.dispatchEvent(new Event('change'));
  }

  contentOf({ screen }: Call): Content | undefined {
    return this.#contents.get(screen);
  }

  groupsOf(pane: Pane): Record<string, number> {
    return groupStates(pane, this.#navigation?.outlineOf(pane));
  }

  /** Goes to a place that an address names. It rejects, and changes nothing, while the host cannot be reached. */
  arrive(place: Place): Promise<void> {
    return this.#inTurn(() => this.#travel(place, (navigation) => navigation.arrive()));
  }

  /** Takes in the screens whose files have changed. */
  refresh(): Promise<void> {
    return this.#inTurn(async () => {
      const each = [...this.#contents].map(async ([name, shown]) => isSame(shown, await this.#load(name)));
      if ((await Promise.all(each)).includes(false))
        await this.#travel(this.place, (navigation) => navigation.arrive());
    });
  }

  /** Rejects with `NavigationRefused` too. */
  move(move: Move, origin?: Element): Promise<void> {
    const beside = origin?.getBoundingClientRect();
    return this.#inTurn(async () => {
      await this.#travel(this.place, async (navigation) => {
        await navigation.make(move);
        if (move.kind !== 'open' || move.frame !== POPUP) return;
        const [window] =
          [...navigation.place].find(
            ([name, pane]) => name !== MAIN && keyOfCall(pane) === keyOfCall(move),
          ) ?? [];
        this.summoned = window === undefined ? undefined : { window, beside };
      });
      this.operator.noteChange();
      this.dispatchEvent(new Event('move'));
    });
  }

  #inTurn(step: () => Promise<void>): Promise<void> {
    const turn = this.#turn.then(step);
    this.#turn = turn.catch(() => undefined);
    return turn;
  }

  async #travel(start: Place, go: (navigation: Navigation) => Promise<void>): Promise<void> {
    const contents = new Map<string, Content>();
    const navigation = new Navigation(start, async ({ screen, args }): Promise<Outline | undefined> => {
      const content = contents.get(screen) ?? (await this.#load(screen));
      contents.set(screen, content);
      try {
        return 'document' in content ? outlineOf(content.document, args) : undefined;
      } catch (error) {
        contents.set(screen, failureOf(error));
        return undefined;
      }
    });
    await go(navigation);
    const open = new Set(panesIn(navigation.place).map(([, pane]) => pane.screen));
    this.#contents = new Map([...contents].filter(([name]) => open.has(name)));
    this.#navigation = navigation;
    this.place = navigation.place;
    this.dispatchEvent(new Event('change'));
  }

  async #load(name: string): Promise<Content> {
    return this.#source(name).then((document) => ({ document }), failureOf);
  }
}

function isSame(a: Content, b: Content): boolean {
  return 'document' in a
    ? 'document' in b && a.document === b.document
    : 'failure' in b && a.failure === b.failure;
}

/** Only what is wrong with the screen itself is shown in its place. A lost host is the navigation's failure. */
function failureOf(error: unknown): Content {
  if (error instanceof ApiError && error.status === 422) return { failure: error.message };
  if (
    error instanceof DocumentError ||
    (error instanceof ApiError && error.status >= 403 && error.status < 500)
  )
    return { failure: sentenceOf(error) };
  throw error;
}
