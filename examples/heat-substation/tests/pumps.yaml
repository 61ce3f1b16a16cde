version: 1
scenarios:
  - name: With no PLC, nothing looks good
    steps:
      - open: overview
      - expect-shape:
          heating/pump1/pump-body: { bad: true }
          heating/outlet/value: { text: '???', bad: true }

  - name: Start pulses that pump alone, and the symbol waits for the state
    steps:
      - open: overview
      - set: { Heating.Remote: true, Heating.Pump1.State: 0, Heating.Pump2.State: 0 }
      - click: heating/controls2/start
      - expect-write: { Heating.Pump2.Start: true }
      - advance: 1s
      - expect-write: { Heating.Pump2.Start: false }
      - expect-no-write: true
      - expect-shape: { heating/pump2/pump-state: { text: Stopped } }
      - set: { Heating.Pump2.State: 1 }
      - expect-shape:
          heating/pump2/pump-body: { fill: white }
          heating/pump1/pump-state: { text: Stopped }

  - name: No command works in local mode, or without the role
    steps:
      - open: overview
      - set: { Heating.Remote: false }
      - click: heating/pump1/machine
      - expect-screen: mnemo/motor
      - click: start
      - expect-refusal: disabled
      - set: { Heating.Remote: true }
      - roles: [admin]
      - click: start
      - expect-refusal: needs the role "operator"
      - expect-no-write: true

  - name: An outlet pressure of 15.4 warns, and 10 does not
    steps:
      - open: overview
      - raw: { HotWater.Outlet: 3850 }
      - expect: { HotWater.Outlet: 15.4, HotWater.Outlet.interval: 1 }
      - expect-shape: { hot-water/outlet/alarm-badge: { visible: true } }
      - set: { HotWater.Outlet: 10 }
      - expect: { HotWater.alarm: false, HotWater.attention: true }

  - name: A fire waits for the operator, even after it has cleared
    steps:
      - open: overview
      - set: { Fire: true }
      - expect: { Fire.alarm: true, Fire.attention: true }
      - set: { Fire: false }
      - expect: { Fire.alarm: false, Fire.attention: true }
      - click: fire
      - expect: { Fire.attention: false }
