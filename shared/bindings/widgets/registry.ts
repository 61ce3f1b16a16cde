import type { WidgetBehaviour } from './descriptor.ts';
import { ALARM_LIST } from './kinds/alarm-list.ts';
import { BAR } from './kinds/bar.ts';
import { BAR_CHART } from './kinds/bar-chart.ts';
import { CLOCK } from './kinds/clock.ts';
import { ENTRY } from './kinds/entry.ts';
import { GAUGE } from './kinds/gauge.ts';
import { INDICATOR } from './kinds/indicator.ts';
import { JOURNAL } from './kinds/journal.ts';
import { SELECTOR } from './kinds/selector.ts';
import { SLIDER } from './kinds/slider.ts';
import { SWITCH } from './kinds/switch.ts';
import { TREND } from './kinds/trend.ts';

/** Every widget, by the name of its element. The viewer's and the designer's registries must have the same names. */
export const WIDGETS = {
  gauge: GAUGE,
  bar: BAR,
  'bar-chart': BAR_CHART,
  indicator: INDICATOR,
  slider: SLIDER,
  switch: SWITCH,
  selector: SELECTOR,
  entry: ENTRY,
  clock: CLOCK,
  trend: TREND,
  'alarm-list': ALARM_LIST,
  journal: JOURNAL,
};

export type Widgets = typeof WIDGETS;
export type WidgetKind = keyof Widgets;

/** All that a widget shows at one moment. */
export type WidgetView<Kind extends WidgetKind = WidgetKind> = {
  [Each in Kind]: { readonly kind: Each } & ReturnType<ReturnType<Widgets[Each]['bind']>['look']>;
}[Kind];

export function isWidgetKind(elementName: string): elementName is WidgetKind {
  return Object.hasOwn(WIDGETS, elementName);
}

/** The descriptor of a widget, for code that treats all kinds alike. Hand its methods only that same widget. */
export function behaviourOf({ kind }: { readonly kind: WidgetKind }): WidgetBehaviour<object, object> {
  return WIDGETS[kind];
}
