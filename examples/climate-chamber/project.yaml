version: 1
name: Climate chamber
home: chamber
access: { anonymous: view }
include: [mnemo:equipment, mnemo:control]

tags:
  Chamber:
    members:
      # On a real chamber these three have an `io` each, and there is no `Simulation`.
      Temperature:
        type: Analogue
        unit: °C
        maxScale: 100
        initial: 20
        limits: { highWarning: 75, highAlarm: 85, hysteresis: 1 }
        alarms:
          temperature: { kind: limits, warningSeverity: 300, severity: 600 }
      Humidity:
        type: Analogue
        unit: '%'
        initial: 55
        limits: { highWarning: 80 }
        alarms:
          humidity: { kind: limits, severity: 300 }
      Heater: { type: Signal, initial: false }

      Controller:
        type: PID
        members:
          Input: { link: '@2.Temperature' }
          Setpoint: { unit: °C, minScale: 20, maxScale: 80, initial: 40 }
          Gain: { unit: '%/°C', maxScale: 50, initial: 5 }
          IntegralTime: { maxScale: 600, initial: 40 }
          Output: { caption: Heating power }
          ManualOutput: { minScale: 0, maxScale: 100 }

      Modulator:
        type: PWM
        members:
          Input: { link: '@2.Controller.Output' }
          Output: { link: '@2.Heater' }
          Period: { initial: 4 }

  Simulation:
    members:
      Room:
        {
          type: float,
          caption: Room temperature,
          unit: °C,
          minScale: 10,
          maxScale: 30,
          initial: 20,
          writable: true,
        }
      Element:
        type: double
        caption: Heat from the element
        initial: 0
        procedures:
          - every: 100ms
            run: |
              // The element warms up in seconds, and the air follows it in about a minute.
              var air = @root.Chamber.Temperature
              Element += ((@root.Chamber.Heater ? 75 : 0) - Element) * elapsed() / 8
              @root.Chamber.Temperature = air + (Room + Element - air) * elapsed() / 50
              @root.Chamber.Humidity = clamp(55 * exp((Room - air) / 25), 0, 100)
