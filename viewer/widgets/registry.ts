import type { WidgetKind } from '../../shared/bindings/widgets/registry.ts';
import { MnemoBarChart } from './mnemo-bar-chart.ts';
import { MnemoChart } from './mnemo-chart.ts';
import { MnemoClock } from './mnemo-clock.ts';
import { MnemoEntry } from './mnemo-entry.ts';
import { MnemoGauge } from './mnemo-gauge.ts';
import { MnemoMeter } from './mnemo-meter.ts';
import { MnemoRecords } from './mnemo-records.ts';
import { MnemoSelector } from './mnemo-selector.ts';
import { MnemoSlider } from './mnemo-slider.ts';
import { MnemoSwitch } from './mnemo-switch.ts';
import type { WidgetElement } from './widget-element.ts';

/** The element that draws each widget. One that extends `LateWidget` loads its code on first use. */
export const WIDGET_ELEMENTS: Readonly<Record<WidgetKind, new () => WidgetElement>> = {
  gauge: MnemoGauge,
  bar: MnemoMeter,
  indicator: MnemoMeter,
  'bar-chart': MnemoBarChart,
  slider: MnemoSlider,
  switch: MnemoSwitch,
  selector: MnemoSelector,
  entry: MnemoEntry,
  clock: MnemoClock,
  trend: MnemoChart,
  'alarm-list': MnemoRecords,
  journal: MnemoRecords,
};
