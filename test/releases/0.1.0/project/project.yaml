# This comment must outlast every edit that Mnemo makes.
version: 1
name: Pinned plant
scan: 50ms
home: overview
timeZone: Europe/Berlin
access: { anonymous: view, idle: 7d }
include: [plant/*.yaml]
store:
  url: '${DATABASE_URL:-}'
  name: '${STORE_NAME:-north}'
  retention: { changes: 90d, periods: 5y, journal: 5y, size: 1GB }
severities:
  Trip: { from: 800, color: '#d0141e' }
  Warning: { from: 1, color: '#f2c900' }
shifts: ['06:00', '14:00', '22:00']
reports:
  shift:
    title: Shift report
    period: shift
    every: 1h
    schedule: true
    tags:
      - { tag: Tank.Level, show: [mean, min, max] }
      - { tag: Meter, show: delta }
connections:
  plc: { driver: modbus-tcp, host: 127.0.0.1, port: '${PLC_PORT:-502}', poll: 50ms, timeout: 10s }
enums:
  PumpState: { 0: Stopped, 1: Running }
types:
  Pump:
    members:
      State: { type: int, enum: PumpState, io: { holding: 0 }, archive: { change: {} } }
      Speed: { type: int, unit: rpm, minScale: 0, maxScale: 3000, writable: true, io: { holding: 1 } }
      Start: { type: bool, writable: true, pulse: 200ms, io: { coil: 0 } }
      Jog: { type: bool, writable: true, io: { coil: 1 } }
  BigPump: { extends: Pump, members: { State: { caption: Drive state } } }
tags:
  Tank:
    caption: Feed tank
    members:
      Level:
        type: float
        caption: Level
        unit: m
        io: { connection: plc, holding: 0, as: uint16 }
        scale: { raw: [0, 4000], to: [0, 10] }
        limits: { highWarning: 8, highAlarm: 9, hysteresis: 0.25 }
        alarms:
          level: { kind: limits, warningSeverity: 200, severity: 600 }
        archive:
          change: { deadband: 0.1 }
          periodic: { every: [1h], keep: [mean, min, max] }
      Volume: { type: double, unit: m³, formula: Level * 10 / 3, archive: { change: {} } }
      Share:
        type: float
        unit: '%'
        formula: Level * 10
        archive:
          periodic: { every: [2s], keep: [mean, current] }
  Meter:
    type: word
    unit: kWh
    io: { connection: plc, holding: 1 }
    rollover: 65536
    archive:
      periodic: { every: [1h], keep: [delta] }
  Pump:
    type: BigPump
    caption: Pump
    count: 2
    base: { connection: plc, holding: 10, coil: 0 }
    stride: { holding: 10, coil: 10 }
  Duty: { link: Pump1 }
  Running: { collect: { type: Pump, where: State == 1 } }
  Locked: { type: int, writable: true, io: { connection: plc, holding: 900 } }
  Batch:
    members:
      Recipe: { type: string, initial: None, writable: true, retain: true, archive: { change: {} } }
      Done: { type: int, initial: 0, writable: true, retain: true, archive: { change: {} } }
      Flags: { type: word, initial: 0, writable: true, retain: true }
      Due: { type: datetime, writable: true, retain: true }
      Gain: { type: double, initial: 1, writable: tuner, retain: true }
      Unset: { type: int }
