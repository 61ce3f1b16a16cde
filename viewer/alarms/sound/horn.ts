const REPEAT = 2500;
const BEEP = { length: 0.16, step: 0.24, gain: 0.25 };
/** A context that is allowed to run still starts out suspended. */
const START_TIME = 700;

/** By rank: the worse, the more beeps and the higher. */
const PATTERNS = [
  [988, 784, 988, 784],
  [784, 659, 784],
  [659, 659],
];
const MILDEST = [523];

export class Horn {
  /** A browser plays nothing until someone has touched the page. */
  isBlocked = false;
  readonly #onChange: () => void;
  #context: AudioContext | undefined;
  #rank: number | undefined;
  #timer: number | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Finds out whether sound is blocked, so that the operator knows before an alarm comes. */
  prepare(): AudioContext {
    if (this.#context) return this.#context;
    const context = (this.#context = new AudioContext());
    const look = (): void => {
      this.isBlocked = context.state !== 'running';
      this.#onChange();
    };
    context.addEventListener('statechange', look);
    setTimeout(look, START_TIME);
    // After the click, so that nothing on the page moves between the press and the release.
    for (const type of ['click', 'keyup'])
      window.addEventListener(type, () => void context.resume(), { capture: true });
    return context;
  }

  /** Sounds again and again for a rank of severity, or stops. */
  set(rank: number | undefined): void {
    if (rank === this.#rank) return;
    this.#rank = rank;
    clearInterval(this.#timer);
    if (rank === undefined) return;
    this.soundOnce(rank);
    this.#timer = window.setInterval(() => this.soundOnce(rank), REPEAT);
  }

  soundOnce(rank: number): void {
    const context = this.prepare();
    // What is given to a suspended context would all sound together later.
    if (context.state !== 'running') return;
    for (const [index, frequency] of (PATTERNS[rank] ?? MILDEST).entries()) {
      const start = context.currentTime + index * BEEP.step;
      const tone = new OscillatorNode(context, { type: 'triangle', frequency });
      const volume = new GainNode(context, { gain: 0 });
      volume.gain.setTargetAtTime(BEEP.gain, start, 0.005).setTargetAtTime(0, start + BEEP.length, 0.01);
      tone.connect(volume).connect(context.destination);
      tone.start(start);
      tone.stop(start + BEEP.step);
    }
  }
}
