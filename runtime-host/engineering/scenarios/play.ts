import type { SvgDocument } from '../../../shared/document/svg-document.ts';
import { referenceFromParts } from '../../../shared/grammar/path-reference.ts';
import { readAttribute, type Attribute } from '../../../shared/model/attributes.ts';
import type { KeyPath } from '../../../shared/model/key-path.ts';
import { Quality } from '../../../shared/model/quality.ts';
import { splitPath } from '../../../shared/model/tag-path.ts';
import { paletteOf } from '../../../shared/palette/palette.ts';
import { Refusal } from '../../base/refusal.ts';
import type { LoadedModel } from '../../project/load-model.ts';
import { Bench } from './bench.ts';
import { BenchStation } from './bench-station.ts';
import {
  describeMatcher,
  describeSample,
  expectMatch,
  matches,
  paintInTermsOf,
  StepFailure,
} from './matchers.ts';
import type { Matcher, Scenario, Step } from './scenario-schema.ts';

export interface Failure {
  /** From the scenario to the step, or the entry of it. */
  readonly at: KeyPath;
  readonly message: string;
}

const QUALITIES = { good: Quality.good, bad: Quality.communicationFailure };

/** A path as a scenario writes it: whole, unquoted, and perhaps with an attribute. Throws `GrammarError`. */
export function splitAttribute(written: string): { path: string; attribute: Attribute } {
  const { names, attribute } = referenceFromParts(['@root', ...splitPath(written)], 0);
  return { path: names.join('.'), attribute };
}

/** Plays a scenario on a plant of its own, up to its first failure. */
export async function play(
  { start, steps }: Scenario,
  loaded: LoadedModel,
  documentOf: (screen: string) => SvgDocument | undefined,
): Promise<Failure | undefined> {
  const bench = new Bench(loaded, Date.parse(start));
  bench.palette = paletteOf(loaded.definition.palette);
  const player = new Player(bench, new BenchStation(bench, documentOf));
  for (const { kind, given } of steps)
    for (const { path, attribute } of kind === 'expect' ? Object.keys(given).map(splitAttribute) : [])
      if (attribute === 'delta') bench.plant.tag(path).tracksDelta = true;
  await bench.settle();
  try {
    for (const [index, step] of steps.entries()) {
      const failure = await player.attempt(step, steps[index + 1]);
      if (failure)
        return {
          at: ['steps', index, step.kind, ...(failure.key === undefined ? [] : [failure.key])],
          message: failure.message,
        };
    }
    return undefined;
  } finally {
    await bench.plant.stop();
  }
}

class Player {
  readonly #bench: Bench;
  readonly #station: BenchStation;
  /** Why the step before was refused. */
  #refusal: string | undefined;

  constructor(bench: Bench, station: BenchStation) {
    this.#bench = bench;
    this.#station = station;
  }

  /** A refusal or a failure of logic fails the step, unless the next one expects it. */
  async attempt(step: Step, next: Step | undefined): Promise<StepFailure | undefined> {
    const bench = this.#bench;
    try {
      await this.#take(step);
      this.#refusal = undefined;
    } catch (error) {
      if (error instanceof StepFailure) return error;
      if (!(error instanceof Refusal)) throw error;
      this.#refusal = error.message;
    }
    await bench.settle();
    this.#refusal ??= bench.failures[0];
    bench.failures.length = 0;
    return this.#refusal === undefined || next?.kind === 'expect-refusal'
      ? undefined
      : new StepFailure(this.#refusal);
  }

  async #take({ kind, given }: Step): Promise<void> {
    const bench = this.#bench;
    const station = this.#station;
    switch (kind) {
      case 'set':
      case 'raw':
        for (const [path, value] of Object.entries(given)) bench.set(path, value, kind === 'raw');
        break;
      case 'quality':
        for (const [path, quality] of Object.entries(given))
          bench.setQuality(path, typeof quality === 'number' ? quality : QUALITIES[quality]);
        break;
      case 'write':
        for (const [path, value] of Object.entries(given))
          await bench.plant.commands.change(station.identity(), { kind: 'write', path, value });
        break;
      case 'connect':
      case 'disconnect':
        bench.device(given).connect(kind === 'connect');
        break;
      case 'advance':
        await bench.clock.advance(given);
        break;
      case 'roles':
        bench.identity = given.length > 0 ? { name: 'scenario', roles: given } : null;
        break;
      case 'open':
        await station.open({ screen: given.screen, args: given.slots });
        break;
      case 'click':
        await station.click(given);
        break;
      default:
        this.#expect({ kind, given } as Step);
    }
  }

  #expect({ kind, given }: Step): void {
    const bench = this.#bench;
    const station = this.#station;
    switch (kind) {
      case 'expect':
        for (const [written, matcher] of Object.entries(given)) {
          const { path, attribute } = splitAttribute(written);
          expectMatch(written, readAttribute(bench.plant.tag(path), attribute), matcher, written);
        }
        break;
      case 'expect-write':
        for (const [path, matcher] of Object.entries(given)) this.#claimWrite(path, matcher);
        break;
      case 'expect-no-write': {
        const stray = bench.writes.find(
          ({ path }) => given === true || given.some((each) => bench.plant.tag(each).path === path),
        );
        if (stray) throw new StepFailure(`${stray.path} was written ${JSON.stringify(stray.value)}`);
        break;
      }
      case 'expect-shape':
        for (const [name, properties] of Object.entries(given)) this.#expectShape(name, properties);
        break;
      case 'expect-screen':
        if (!station.screenNames.includes(given))
          throw new StepFailure(`on display is ${station.screenNames.join(', ') || 'nothing'}`);
        break;
      case 'expect-refusal':
        if (!this.#refusal?.includes(given))
          throw new StepFailure(
            this.#refusal === undefined
              ? 'the step before was not refused'
              : `the reason was: ${this.#refusal}`,
          );
        break;
      case 'expect-log': {
        const found = bench.log.findIndex((line) => line.includes(given));
        if (found === -1)
          throw new StepFailure(
            `nothing has logged this${bench.log.length > 0 ? `; the last line was: ${bench.log.at(-1) ?? ''}` : ''}`,
          );
        bench.log = bench.log.slice(found + 1);
      }
    }
  }

  /** Takes the tag's first matching write off the list, with its writes before that one. */
  #claimWrite(path: string, matcher: Matcher): void {
    const bench = this.#bench;
    const own = bench.writes.filter((write) => write.path === bench.plant.tag(path).path);
    const samples = own.map(({ value }) => ({ value, quality: Quality.good }));
    const found = samples.findIndex((sample) => matches(sample, matcher));
    const seen = samples
      .slice(-5)
      .map((sample) => describeSample(sample))
      .join(', ');
    if (found === -1)
      throw new StepFailure(
        `${path} was ${seen ? `written ${seen}` : 'not written'}, but expected ${describeMatcher(matcher)}`,
        path,
      );
    const claimed = new Set(own.slice(0, found + 1));
    bench.writes = bench.writes.filter((write) => !claimed.has(write));
  }

  #expectShape(name: string, properties: Readonly<Record<string, Matcher | undefined>>): void {
    const { screen, instance } = this.#station.find(name);
    for (const [key, matcher] of Object.entries(properties)) {
      const value = screen.read(instance, key);
      if (value === undefined)
        throw new StepFailure(`${name} has no ${key} that can be told without a browser`, name);
      if (!matcher) continue;
      const isPaint = key === 'fill' || key === 'stroke';
      const shown = isPaint ? paintInTermsOf(matcher.value, String(value), this.#bench.palette) : value;
      expectMatch(`the ${key} of ${name}`, { value: shown, quality: Quality.good }, matcher, name);
    }
  }
}
