version: 1
scenarios:
  - name: The coupler takes over a section that has lost its transformer
    steps:
      - open: single-line
      - expect-shape:
          { section1: { supplied: true }, section2: { supplied: true }, mill/cable: { supplied: false } }
      - write: { North.Low.Open: true }
      - expect-shape:
          section1: { supplied: false, stroke: var(--unsupplied) }
          town/cable: { supplied: false }
          section1-state: { text: Dead }
      - write: { Coupler.Close: true }
      - expect-shape: { section1: { supplied: true }, town/cable: { supplied: true } }

  - name: The generator supplies the hospital when both lines are down
    steps:
      - open: single-line
      - write: { North.Live: false, South.Live: false }
      - expect-shape: { hospital/cable: { supplied: false } }
      - write: { South.Low.Open: true, Standby.Generator.Start: true, Standby.Breaker.Close: true }
      - expect-shape: { hospital/cable: { supplied: true }, section1: { supplied: false } }

  - name: What lies behind a breaker with a bad state is unknown, not dead
    steps:
      - open: single-line
      - quality: { North.Low.State: bad }
      - expect-shape:
          { section1: { supplied: unknown }, section2: { supplied: true }, mill/cable: { supplied: false } }
