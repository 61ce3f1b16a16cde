import { isWidgetKind, type WidgetKind } from '../../shared/bindings/widgets/registry.ts';
import type { AnyWidgetDesign, PartDesign, WidgetDesign } from './design.ts';
import { ALARM_LIST_DESIGN } from './kinds/alarm-list.ts';
import { BAR_CHART_DESIGN } from './kinds/bar-chart.ts';
import { BAR_DESIGN } from './kinds/bar.ts';
import { CLOCK_DESIGN } from './kinds/clock.ts';
import { ENTRY_DESIGN } from './kinds/entry.ts';
import { GAUGE_DESIGN } from './kinds/gauge.ts';
import { INDICATOR_DESIGN } from './kinds/indicator.ts';
import { JOURNAL_DESIGN } from './kinds/journal.ts';
import { SELECTOR_DESIGN } from './kinds/selector.ts';
import { SLIDER_DESIGN } from './kinds/slider.ts';
import { SWITCH_DESIGN } from './kinds/switch.ts';
import { TREND_DESIGN } from './kinds/trend.ts';

/** The Symbols panel offers the widgets in this order, and so does each section of the menu. */
const DESIGNS: { readonly [Kind in WidgetKind]: WidgetDesign<Kind> } = {
  gauge: GAUGE_DESIGN,
  bar: BAR_DESIGN,
  indicator: INDICATOR_DESIGN,
  'bar-chart': BAR_CHART_DESIGN,
  trend: TREND_DESIGN,
  slider: SLIDER_DESIGN,
  switch: SWITCH_DESIGN,
  selector: SELECTOR_DESIGN,
  entry: ENTRY_DESIGN,
  clock: CLOCK_DESIGN,
  'alarm-list': ALARM_LIST_DESIGN,
  journal: JOURNAL_DESIGN,
};

export const OFFERED_WIDGETS = Object.keys(DESIGNS) as readonly WidgetKind[];

const PART_DESIGNS = new Map(OFFERED_WIDGETS.flatMap((kind) => Object.entries(designOf(kind).parts)));

export function designOf(kind: WidgetKind): AnyWidgetDesign {
  return DESIGNS[kind];
}

/** `undefined` for an element that is no widget. */
export function findDesign(elementName: string): AnyWidgetDesign | undefined {
  return isWidgetKind(elementName) ? designOf(elementName) : undefined;
}

/** `undefined` for an element that is no part of a widget. */
export function findPartDesign(elementName: string): PartDesign | undefined {
  return PART_DESIGNS.get(elementName);
}
