import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { ServerTCP, type IServiceVector } from 'modbus-serial';
import { Substation, type Circuit } from './substation.ts';

const STEP_SECONDS = 0.1;
/** Transmitters give 0 to 4000 counts for 0 to 16 bar. */
const COUNTS_PER_BAR = 250;

export interface SimulatedPlc {
  readonly port: number;
  readonly substation: Substation;
  /** The coils that are on. */
  readonly coils: ReadonlySet<number>;
  stop(): Promise<void>;
}

/** Serves the substation over Modbus TCP, on loopback, at the addresses of `examples/heat-substation`. */
export async function startSimulatedPlc(port = 0, substation = new Substation()): Promise<SimulatedPlc> {
  const coils = new Set<number>();
  // The library takes the number 0 for "502", but hands the text "0" on to Node, which picks a free port.
  const options = { host: '127.0.0.1', port: String(port) as unknown as number };
  const server = new ServerTCP(registerMap(substation, coils), options);
  await Promise.race([
    once(server, 'initialized'),
    once(server, 'serverError').then(([error]) => Promise.reject(error as Error)),
  ]);
  const physics = setInterval(() => {
    substation.advance(STEP_SECONDS);
  }, STEP_SECONDS * 1000);

  // The library does not say which port it was given.
  const listener = Reflect.get(server, '_server') as Server;
  return {
    port: (listener.address() as AddressInfo).port,
    substation,
    coils,
    stop: () => {
      clearInterval(physics);
      return new Promise((resolve) => {
        server.close(() => {
          resolve();
        });
      });
    },
  };
}

/** Each circuit has ten addresses, from 10 and from 20. Coils 0 to 3 stand in for switches in the field. */
function registerMap(substation: Substation, coils: Set<number>): IServiceVector {
  const [hotWater, heating] = substation.circuits;
  const circuitAt = (address: number): Circuit | undefined =>
    substation.circuits[Math.floor(address / 10) - 1];
  const switches = [
    { get: () => substation.fire, set: (on: boolean) => (substation.fire = on) },
    { get: () => substation.powerLoss, set: (on: boolean) => (substation.powerLoss = on) },
    { get: () => !hotWater.remote, set: (on: boolean) => (hotWater.remote = !on) },
    { get: () => !heating.remote, set: (on: boolean) => (heating.remote = !on) },
  ];

  return {
    getDiscreteInput: (address: number): boolean =>
      address < 2
        ? (switches[address]?.get() ?? false)
        : address % 10 === 0 && (circuitAt(address)?.remote ?? false),

    getInputRegister: (address: number): number => {
      const circuit = circuitAt(address);
      if (!circuit) return 0;
      const { inletPressure, outletPressure, temperature, pumps } = circuit;
      const registers = [
        inletPressure * COUNTS_PER_BAR,
        outletPressure * COUNTS_PER_BAR,
        temperature * 10,
        0,
        ...pumps.map((pump) => Number(pump.running)),
      ];
      return Math.round(registers[address % 10] ?? 0);
    },

    getCoil: (address: number): boolean => switches[address]?.get() ?? coils.has(address),

    setCoil: (address: number, on: boolean): void => {
      const rises = on && !coils.has(address);
      if (on) coils.add(address);
      else coils.delete(address);
      switches[address]?.set(on);
      const circuit = circuitAt(address);
      const pump = circuit?.pumps[Math.floor((address % 10) / 2)];
      if (!rises || !pump || !circuit.remote) return;
      if (address % 2 === 0) pump.start();
      else pump.stop();
    },
  };
}
