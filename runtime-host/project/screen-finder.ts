import { setImmediate } from 'node:timers/promises';
import { Instantiator, liveInstances } from '../../shared/bindings/instances.ts';
import { referencesIn } from '../../shared/bindings/markup-references.ts';
import { resolveArgs, resolveInScope } from '../../shared/bindings/scope.ts';
import { markupOfKind } from '../../shared/bindings/shape-markup.ts';
import type { SvgDocument } from '../../shared/document/svg-document.ts';
import {
  CONNECTIONS,
  joinPath,
  lastName,
  parentPath,
  ROOT_PATH,
  splitPath,
} from '../../shared/model/tag-path.ts';
import { placeToQuery } from '../../shared/navigation/address.ts';
import { Navigation, NavigationRefused, type Move } from '../../shared/navigation/navigate.ts';
import { outlineOf, type Outline } from '../../shared/navigation/outline.ts';
import { keyOfCall, MAIN, paneOf, panesIn, POPUP } from '../../shared/navigation/place.ts';
import type { Args, Call, Opening, Place, Route } from '../../shared/navigation/place.ts';
import type { LiveProject } from './live-project.ts';

const MOST_MOVES = 20_000;

/** One screen with its slots filled. */
interface Survey {
  readonly outline: Outline;
  readonly paths: readonly string[];
  readonly opens: readonly Opening[];
}

/** What a screen shows, and the first place found to have it on display. */
interface Sight {
  readonly paths: readonly (readonly string[])[];
  readonly place: Place;
}

/** Finds where a tag is shown by walking the screens as an operator would, so that the answer has their frames and slots. */
export class ScreenFinder {
  readonly #live: LiveProject;
  #sights: Promise<Sight[]> | undefined;

  constructor(live: LiveProject) {
    this.#live = live;
    live.on('change', () => (this.#sights = undefined));
  }

  /** Failing the tag itself, a screen that shows the nearest object around it. Of equals, the one nearest to home. */
  async find(path: string): Promise<{ screen: string; query: string } | undefined> {
    const scoreOf = parentPath(path) === CONNECTIONS ? this.#countOn(lastName(path)) : nearnessTo(path);
    let best: { place?: Place; score: number } = { score: 0 };
    for (const { paths, place } of await (this.#sights ??= this.#explore())) {
      const score = scoreOf(paths);
      if (score > best.score) best = { place, score };
    }
    return (
      best.place && { screen: best.place.get(MAIN)?.screen ?? '', query: placeToQuery(best.place).join('&') }
    );
  }

  /** A connection shows on the screen that has the most of its tags. */
  #countOn(connection: string): (paths: Sight['paths']) => number {
    const { tags } = this.#live.loaded.model;
    return (paths) =>
      paths.filter((names) => {
        return tags.get(joinPath(ROOT_PATH, ...names))?.connection === connection;
      }).length;
  }

  async #explore(): Promise<Sight[]> {
    const { home, screens } = this.#live.summary;
    const { model } = this.#live.loaded;
    const surveys = new Map<string, Survey | undefined>();
    const sights = new Map<string, Sight>();
    const load = async (call: Call): Promise<Outline | undefined> => {
      const key = keyOfCall(call);
      const document = this.#live.project.shelf.get(call.screen)?.screen?.document;
      if (!surveys.has(key)) surveys.set(key, document && survey(document, call.args));
      return Promise.resolve(surveys.get(key)?.outline);
    };
    let moves = 0;
    const visit = async (start: Place, queue: Place[], move?: Move): Promise<void> => {
      // An edit gets its turn between screens.
      await setImmediate();
      const navigation = new Navigation(start, load);
      try {
        await (move ? navigation.make(move) : navigation.arrive());
      } catch (error) {
        if (error instanceof NavigationRefused) return;
        throw error;
      }
      const fresh = panesIn(navigation.place)
        .map(([, pane]) => keyOfCall(pane))
        .filter((key) => !sights.has(key));
      for (const key of fresh) {
        const paths = (surveys.get(key)?.paths ?? []).flatMap((path) => model.find(path)?.path ?? []);
        sights.set(key, { paths: paths.map(splitPath), place: navigation.place });
      }
      if (fresh.length > 0) queue.push(navigation.place);
    };
    for (const screen of [home ?? '', ...screens.filter(({ inMenu }) => inMenu).map(({ name }) => name)]) {
      const queue: Place[] = [];
      await visit(new Map([[MAIN, paneOf({ screen, args: {} })]]), queue);
      for (const place of queue)
        for (const [route, pane] of panesIn(place))
          for (const move of movesOf(surveys.get(keyOfCall(pane)), route))
            if (++moves < MOST_MOVES) await visit(place, queue, move);
    }
    return [...sights.values()];
  }
}

/** Scores a screen by the most names that one of its paths has in common with this one. */
function nearnessTo(path: string): (paths: Sight['paths']) => number {
  const names = splitPath(path);
  const shared = (other: readonly string[]): number =>
    [...names, undefined].findIndex((name, at) => name === undefined || name !== other[at]);
  return (paths) => paths.reduce((most, other) => Math.max(most, shared(other)), 0);
}

function survey(document: SvgDocument, args: Args): Survey {
  const paths = new Set<string>();
  const opens: Opening[] = [];
  for (const { entries, scope } of liveInstances(new Instantiator(document).root(args))) {
    for (const { markup, element } of entries) {
      if (!markup || ['scope', 'open', 'frame'].includes(markup.kind)) continue;
      for (const { reference } of referencesIn(markup, element))
        paths.add(resolveInScope(reference, scope) ?? '');
    }
    for (const { screen, frame, parts } of markupOfKind(entries, 'open'))
      if (frame !== POPUP) opens.push({ screen, frame, args: resolveArgs(parts, scope) });
  }
  return { outline: outlineOf(document, args), paths: [...paths], opens };
}

function movesOf(surveyed: Survey | undefined, from: Route): Move[] {
  const presses = [...(surveyed?.outline.groups ?? [])].flatMap(([group, { states }]) =>
    Array.from(states.keys(), (state): Move => ({ kind: 'press', from, group, state })),
  );
  return [
    ...presses,
    ...(surveyed?.opens ?? []).map((opening): Move => ({ kind: 'open', from, ...opening })),
  ];
}
