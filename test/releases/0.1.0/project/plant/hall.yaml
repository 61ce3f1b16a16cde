version: 1
types:
  Switch:
    type: bool
    initial: false
    writable: true
    retain: true
    alarms:
      tripped: { when: me, severity: 500, message: Tripped }
tags:
  Hall:
    caption: Pump hall
    members:
      Fire:
        type: Switch
        caption: Fire detector
        archive: { change: {} }
        alarms: { tripped: { severity: 900, message: Fire } }
      Door: { type: Switch, alarms: { tripped: { severity: 400 } } }
      Leak: { type: Switch, alarms: { tripped: { severity: 350 } } }
      Fan: { type: Switch, alarms: { tripped: { severity: 300 } } }
      Heater: { type: Switch, alarms: { tripped: { severity: 250 } } }
      Filter: { type: Switch, alarms: { tripped: { severity: 150 } } }
      Cleaning:
        type: bool
        initial: false
        writable: true
        retain: true
        procedures:
          - on: change
            run: if (me) disableAlarms(Filter) else enableAlarms(Filter)
