version: 1
name: Electrical substation
home: single-line
access: { anonymous: view }
include: [mnemo:equipment]

palette:
  high-voltage: { day: '#0f766e', night: '#35c4b5' }

# There is no device here: procedures work the switches, and the screen has a switch for each line.
types:
  Switchgear:
    extends: Breaker
    members:
      State: { initial: 1 }
      Close: { procedures: [{ on: change, run: 'if (Close) State = 1' }] }
      Open: { procedures: [{ on: change, run: 'if (Open) State = 0' }] }

  Incomer:
    members:
      Live: { type: Switch, caption: Line, initial: true }
      Disconnector: { type: Switchgear }
      High: { type: Switchgear }
      Low: { type: Switchgear }

  Feeder:
    members:
      Breaker: { type: Switchgear }

tags:
  North:
    type: Incomer
    caption: North line
    members: { Disconnector: { caption: QS1 }, High: { caption: Q1 }, Low: { caption: Q11 } }
  South:
    type: Incomer
    caption: South line
    members: { Disconnector: { caption: QS2 }, High: { caption: Q2 }, Low: { caption: Q21 } }
  Bridge: { type: Switchgear, caption: Bridge Q3, members: { State: { initial: 0 } } }
  Coupler: { type: Switchgear, caption: Coupler Q10, members: { State: { initial: 0 } } }

  Works: { type: Feeder, caption: Waterworks, members: { Breaker: { caption: Q12 } } }
  Mill:
    {
      type: Feeder,
      caption: Sawmill,
      members: { Breaker: { caption: Q13, members: { State: { initial: 0 } } } },
    }
  Town: { type: Feeder, caption: Town, members: { Breaker: { caption: Q14 } } }
  Harbour: { type: Feeder, caption: Harbour, members: { Breaker: { caption: Q22 } } }
  Hospital: { type: Feeder, caption: Hospital, members: { Breaker: { caption: Q23 } } }

  Standby:
    members:
      Breaker: { type: Switchgear, caption: Q24, members: { State: { initial: 0 } } }
      Generator:
        type: Motor
        caption: Standby generator
        members:
          State: { initial: 0 }
          Start: { procedures: [{ on: change, run: 'if (Start) State = 1' }] }
          Stop: { procedures: [{ on: change, run: 'if (Stop) State = 0' }] }
