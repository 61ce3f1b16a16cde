version: 1
scenarios:
  - name: A high level raises its alarm, and shows
    steps:
      - open: overview
      - raw: { Tank.Level: 3400 }
      - expect: { Tank.Level: 8.5, Tank.Level.interval: 1, Tank.attention: true }
      - expect-shape: { level: { text: 8.5 m } }
  - name: The start button pulses the pump, unless the device is lost
    start: 2030-01-07T00:00:00Z
    steps:
      - open: { screen: pump, slots: { pump: Pump2 } }
      - click: start
      - advance: 1s
      - expect-write: { Pump2.Start: true }
      - expect-write: { Pump2.Start: false }
      - expect-no-write: true
      - disconnect: plc
      - write: { Pump2.Speed: 100 }
      - expect-refusal: not connected
