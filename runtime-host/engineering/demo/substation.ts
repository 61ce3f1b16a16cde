/** Pressures are in bar, temperatures in °C and times in seconds. */
interface CircuitDesign {
  readonly inletPressure: number;
  /** The rise across one pump, and across two in parallel. */
  readonly head: readonly [one: number, two: number];
  readonly supplyTemperature: number;
}

const START_DELAY = 0.6;
const RUN_UP_TIME = 2;
const WARM_UP_TIME = 12;
const ROOM_TEMPERATURE = 24;

function approach(value: number, target: number, timeConstant: number, elapsed: number): number {
  return value + (target - value) * (1 - Math.exp(-elapsed / timeConstant));
}

export class Pump {
  running: boolean;
  /** From 0 to 1. */
  speed: number;
  #startsIn: number | undefined;

  constructor(running: boolean) {
    this.running = running;
    this.speed = running ? 1 : 0;
  }

  start(): void {
    if (!this.running) this.#startsIn ??= START_DELAY;
  }

  stop(): void {
    this.running = false;
    this.#startsIn = undefined;
  }

  advance(elapsed: number): void {
    if (this.#startsIn !== undefined && (this.#startsIn -= elapsed) <= 0) {
      this.running = true;
      this.#startsIn = undefined;
    }
    this.speed = approach(this.speed, this.running ? 1 : 0, RUN_UP_TIME, elapsed);
  }
}

/** Two pumps in parallel that drive water through a heat exchanger. */
export class Circuit {
  readonly pumps: readonly [Pump, Pump];
  /** In local mode the PLC ignores commands from outside. */
  remote = true;
  temperature: number;
  readonly #design: CircuitDesign;
  #age = 0;

  constructor(design: CircuitDesign, dutyPumpRuns: boolean) {
    this.#design = design;
    this.pumps = [new Pump(dutyPumpRuns), new Pump(false)];
    this.temperature = dutyPumpRuns ? design.supplyTemperature : ROOM_TEMPERATURE;
  }

  get inletPressure(): number {
    return this.#design.inletPressure - 0.04 * this.#head + 0.03 * Math.sin(this.#age / 2.3);
  }

  get outletPressure(): number {
    return this.inletPressure + this.#head * (1 + 0.008 * Math.sin(this.#age * 1.1));
  }

  /** A pump's head goes with the square of its speed, and a second in parallel adds little. */
  get #head(): number {
    const [one, two] = this.#design.head;
    const shares = this.pumps.map((pump) => pump.speed ** 2);
    return one * Math.max(...shares) + (two - one) * Math.min(...shares);
  }

  advance(elapsed: number): void {
    this.#age += elapsed;
    for (const pump of this.pumps) pump.advance(elapsed);
    const supplied = this.#design.supplyTemperature + 0.4 * Math.sin(this.#age / 9);
    const flows = this.pumps.some((pump) => pump.speed > 0.2);
    this.temperature = approach(
      this.temperature,
      flows ? supplied : ROOM_TEMPERATURE,
      WARM_UP_TIME * (flows ? 1 : 5),
      elapsed,
    );
  }
}

/** The plant behind the demo. */
export class Substation {
  readonly circuits = [
    new Circuit({ inletPressure: 3.6, head: [3.1, 4.2], supplyTemperature: 60 }, true),
    new Circuit({ inletPressure: 4.8, head: [4.4, 5.9], supplyTemperature: 78 }, false),
  ] as const;
  fire = false;
  powerLoss = false;

  advance(elapsed: number): void {
    for (const circuit of this.circuits) {
      if (this.powerLoss) for (const pump of circuit.pumps) pump.stop();
      circuit.advance(elapsed);
    }
  }
}
