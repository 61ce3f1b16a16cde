version: 1
scenarios:
  - name: The temperature settles at a new setpoint, with little overshoot
    steps:
      - open: chamber
      - advance: 6min
      - expect: { Chamber.Temperature: { value: 40, within: 0.5 } }
      - click: { shape: setpoint, value: 60 }
      - advance: 90s
      - expect: { Chamber.Temperature: { above: 55, below: 63 } }
      - advance: 5min
      - expect: { Chamber.Temperature: { value: 60, within: 0.5 }, Chamber.Temperature.interval: 0 }

  - name: The controller makes up for a colder room
    steps:
      - advance: 6min
      - write: { Simulation.Room: 10 }
      - advance: 6min
      - expect: { Chamber.Temperature: { value: 40, within: 0.5 } }

  - name: The heater is off while the temperature is unknown
    steps:
      - open: chamber
      - advance: 1s
      - expect-shape: { heater-state: { text: Heater on } }
      - quality: { Chamber.Temperature: bad }
      - advance: 1s
      - expect: { Chamber.Heater: false }
      - expect-shape: { temperature: { bad: true } }

  - name: The output can be entered only in manual
    steps:
      - open: chamber
      - click: { shape: manual-output, value: 100 }
      - expect-refusal: disabled
      - click: { shape: mode, value: true }
      - click: { shape: manual-output, value: 100 }
      - advance: 6min
      - expect: { Chamber.Temperature.interval: 3 }
