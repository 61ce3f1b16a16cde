# The types that the built-in symbols expect. A project takes them with `include: [mnemo:equipment]`.
# An optional member is there only on the objects that name it, so nothing shows "No fault", or takes a command,
# without an address behind it.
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
      # The normal range.
      Low: { type: float, optional: true }
      High: { type: float, optional: true }

  Tank:
    members:
      Level: { type: Analogue, unit: '%' }

  Device:
    members:
      Fault: { type: bool, optional: true, alarms: { fault: { when: me, message: Fault } } }
      Remote: { type: bool, optional: true }
      Reset: { type: Command, optional: true }

  Motor:
    extends: Device
    members:
      State: { type: int, enum: MotorState }
      Start: { type: Command, optional: true }
      Stop: { type: Command, optional: true }

  Drive:
    extends: Motor
    members:
      Speed: { type: Analogue, unit: '%' }
      Setpoint: { type: Setpoint, unit: '%', minScale: 0, maxScale: 100, optional: true }

  Valve:
    extends: Device
    members:
      State: { type: int, enum: ValveState }
      Open: { type: Command, optional: true }
      Close: { type: Command, optional: true }

  ControlValve:
    extends: Device
    members:
      Position: { type: Analogue, unit: '%' }
      Setpoint: { type: Setpoint, unit: '%', minScale: 0, maxScale: 100, optional: true }

  Breaker:
    extends: Device
    members:
      State: { type: int, enum: BreakerState }
      Close: { type: Command, optional: true }
      Open: { type: Command, optional: true }
