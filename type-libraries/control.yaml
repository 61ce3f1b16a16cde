# Control blocks. A project takes them with `include: [mnemo:control]`, and gives each `Input` a `link` or a `formula`.
# Every block measures time with `elapsed()`, so it stays right at any scan period.
version: 1

types:
  Tuning: { type: double, writable: true, retain: true, minScale: 0 }

  PID:
    members:
      Input: { type: double }
      Setpoint: { type: double, writable: true, retain: true }
      Gain: { type: Tuning, initial: 1 }
      IntegralTime: { type: Tuning, caption: Integral time, unit: s, initial: 0 }
      DerivativeTime: { type: Tuning, caption: Derivative time, unit: s, initial: 0 }
      Reverse: { type: bool, initial: false }
      Min: { type: double, initial: 0 }
      Max: { type: double, initial: 100 }
      Manual: { type: bool, writable: true, retain: true, initial: false }
      ManualOutput:
        { type: double, caption: Manual output, unit: '%', writable: true, retain: true, initial: 0 }
      Output: { type: double, unit: '%', minScale: 0, maxScale: 100 }
      Slope: { type: double, initial: 0 }
      LastInput: { type: double }
      Integral:
        type: double
        initial: 0
        retain: true
        procedures:
          - on: scan
            run: |
              var sign = Reverse ? -1 : 1
              var proportional = sign * Gain * (Setpoint - Input)

              // The derivative is of the input, so a new setpoint gives no kick. It is smoothed over a tenth of its time.
              if (LastInput.good && Input.good && DerivativeTime > 0 && elapsed() > 0)
                Slope += (Input - LastInput - Slope * elapsed()) / (DerivativeTime / 10 + elapsed())
              else if (elapsed() > 0) Slope = 0
              LastInput = Input
              var rest = proportional - sign * Gain * DerivativeTime * Slope

              // In manual, the integral is kept at what would give the same output, so that going back is bumpless.
              if (Manual) {
                Output = clamp(ManualOutput, Min, Max)
                if (rest.good) Integral = clamp(ManualOutput, Min, Max) - rest
                return
              }
              if (!rest.good || !Manual.good) {
                Output = VQ(ManualOutput, 88)
                return
              }

              // Against windup, the integral goes no further than takes the output to its limit.
              if (IntegralTime > 0) {
                var step = proportional * elapsed() / IntegralTime
                Integral = clamp(Integral + step, min(Integral, Min - rest), max(Integral, Max - rest))
              }
              Output = clamp(rest + Integral, Min, Max)
              ManualOutput = Output

  PWM:
    members:
      Input: { type: double, unit: '%', minScale: 0, maxScale: 100 }
      Period: { type: Tuning, unit: s, minScale: 0.2, initial: 10 }
      Shortest: { type: Tuning, caption: Shortest pulse or pause, unit: s, initial: 0 }
      Output: { type: bool }
      Phase:
        type: double
        unit: s
        initial: 0
        procedures:
          - on: scan
            run: |
              // Each period has one pulse, at its start, however the input moves meanwhile.
              var phase = round(Phase + elapsed(), 6)
              var starts = phase >= Period || elapsed() == 0
              Phase = round(phase % Period, 6)
              var width = Period * Input / 100
              if (width < Shortest) width = 0
              if (width >= Period - Shortest) Output = true
              else if (Phase < width && (starts || Output)) Output = true
              else Output = false

  Delay:
    members:
      Input: { type: bool }
      Time: { type: Tuning, unit: s, initial: 1 }
      Output: { type: bool }
      Elapsed: { type: double, unit: s, initial: 0 }
      Was: { type: bool, initial: false }

  OnDelay:
    extends: Delay
    members:
      Elapsed:
        procedures:
          - on: scan
            run: |
              if (Input && Was) Elapsed = min(Time, round(Elapsed + elapsed(), 6))
              else Elapsed = 0
              Was = Input.good ? Input : false
              Output = Input && Elapsed >= Time

  OffDelay:
    extends: Delay
    members:
      Holds: { type: bool, initial: false }
      Elapsed:
        procedures:
          - on: scan
            run: |
              if (Input || Was) Elapsed = 0
              else Elapsed = min(Time, round(Elapsed + elapsed(), 6))
              Was = Input.good ? Input : false
              Holds = Was || (Holds && Elapsed < Time)
              Output = Holds || Input

  Meter:
    members:
      Reset: { type: bool, writable: engineer, pulse: 100ms }

  RunHours:
    extends: Meter
    members:
      Input: { type: bool }
      Starts: { type: int, initial: 0, retain: true }
      Was: { type: bool, initial: false, retain: true }
      Reset: { procedures: [{ on: change, run: 'if (me) { Hours = 0; Starts = 0 }' }] }
      Hours:
        type: double
        unit: h
        initial: 0
        retain: true
        procedures:
          - on: scan
            run: |
              if (Input && !Was) Starts++
              if (Input.good) Was = Input
          - every: 1s
            run: if (Input) Hours += elapsed() / 3600

  Totaliser:
    extends: Meter
    members:
      Input: { type: double }
      Per: { type: double, caption: Seconds in the rate's unit of time, initial: 3600 }
      Cutoff: { type: double, initial: 0 }
      LastInput: { type: double }
      Reset: { procedures: [{ on: change, run: 'if (me) Total = 0' }] }
      Total:
        type: double
        initial: 0
        retain: true
        procedures:
          - every: 1s
            run: |
              var rate = (Input + LastInput) / 2
              if (abs(rate) > Cutoff) Total += rate * elapsed() / Per
              LastInput = Input
