# `mnemo test .` plays these scenarios, with no device and no browser.
version: 1
scenarios:
  - name: The tank shows its level
    steps:
      - open: overview
      - set: { Tank.Level: 4 }
      - expect-shape: { tank: { level: 0.4 }, level: { text: 4.0 m } }
