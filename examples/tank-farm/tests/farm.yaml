version: 1
scenarios:
  - name: The buttons choose the yard and the view
    steps:
      - open: main
      - expect-shape: { title: { text: North yard }, north: { pressed: true } }
      - click: south
      - click: tank3
      - expect-screen: tank
      - expect-shape: { title: { text: T-203 Ethanol }, north: { pressed: false } }

  - name: A setpoint is entered in two steps, and the tank fills to it
    steps:
      - open: { screen: tank, slots: { tank: North.Tank1 } }
      - click: { shape: draft, value: 5.5 }
      - click: raise
      - expect: { North.Tank1.Setpoint: 9 }
      - click: apply
      - expect: { North.Tank1.Setpoint: 6, South.Tank1.Setpoint: 9 }
      - expect-shape: { filling: { flow: 32 }, drawing: { flow: 0 } }
      - advance: 61s
      - expect-shape:
          tank-storage-level: { level: { value: 0.5, within: 0.01 } }
          filling: { flow: 0 }
          drawing: { flow: 32 }

  - name: The pump runs only while a tank is drawn off
    steps:
      - expect: { North.Pump.State.label: Stopped }
      - advance: 15s
      - expect: { North.Drawing: 1, North.Pump.State.label: Running }
