# The types that the built-in symbols expect. A project takes them with `include: [mnemo:equipment]`.
# A member with an `initial` is optional: give it `io` only if the plant has it.
# One without stays bad until it is read, so that a forgotten address never looks like a stopped pump.
version: 1

enums:
  MotorState: { 0: Stopped, 1: Running }
  ValveState: { 0: Closed, 1: Opened, 2: Moving }
  BreakerState: { 0: 'Off', 1: 'On' }
  OnOff: { 0: 'Off', 1: 'On' }

types:
  Signal: { type: bool, enum: OnOff }
  Switch: { extends: Signal, writable: true }
  Command: { type: bool, writable: true, pulse: 1s }
  Setpoint: { type: float, writable: true }

  Analogue:
    type: float
    minScale: 0
    maxScale: 100
    members:
      # The normal range. None is drawn while the two are equal.
      Low: { type: float, initial: 0 }
      High: { type: float, initial: 0 }

  Tank:
    members:
      Level: { type: Analogue, unit: '%' }

  Device:
    members:
      Fault: { type: bool, initial: false }
      Remote: { type: bool, initial: true }
      Reset: { type: Command }

  Motor:
    extends: Device
    members:
      State: { type: int, enum: MotorState }
      Start: { type: Command }
      Stop: { type: Command }

  Drive:
    extends: Motor
    members:
      Speed: { type: Analogue, unit: '%' }
      Setpoint: { type: Setpoint, unit: '%', minScale: 0, maxScale: 100, initial: 0 }

  Valve:
    extends: Device
    members:
      State: { type: int, enum: ValveState }
      Open: { type: Command }
      Close: { type: Command }

  ControlValve:
    extends: Device
    members:
      Position: { type: Analogue, unit: '%' }
      Setpoint: { type: Setpoint, unit: '%', minScale: 0, maxScale: 100, initial: 0 }

  Breaker:
    extends: Device
    members:
      State: { type: int, enum: BreakerState }
      Close: { type: Command }
      Open: { type: Command }
