import type { Property } from '../../../shared/bindings/properties.ts';
import type { Scalar } from '../../../shared/model/sample.ts';
import { createSvg, setOrRemove, StyleOverride } from '../dom.ts';
import { cssOfPaint, drawnStyle } from '../palette.ts';
import type { PainterFactory, PaintTarget, Painter } from './painter.ts';

const DIMMED_OPACITY = 0.15;

/** For a property that is the CSS property of the same name. */
export function cssPainter(property: Property, toCss: (value: Scalar) => string = String): PainterFactory {
  return ({ node, shape }) => {
    // HTML labels have no fill, and the nearest thing to it is their colour.
    const isLabel = node instanceof HTMLElement || node.matches('foreignObject, switch:has(> foreignObject)');
    const overrides = [property, ...(isLabel && property === 'fill' ? ['color'] : [])].map(
      (name) => new StyleOverride(node, name),
    );
    const isText = isLabel || node instanceof SVGTextContentElement;
    const needsDrawn = shape.dynamics.get(property)?.kind === 'proportion';
    return {
      drawn: needsDrawn ? { [property]: drawnStyle(node, property) } : undefined,
      paint({ values, bad }) {
        // Bad text is grey, whatever its binding says.
        const value = bad && isText && property === 'fill' ? undefined : values[property];
        for (const override of overrides) override.set(value === undefined ? undefined : toCss(value));
        // A text is one shape, however many styled spans a program has written it with. See drawing.css.
        if (isText) node.toggleAttribute(`data-mnemo-${property}`, value !== undefined);
      },
    };
  };
}

export function toPaint(value: Scalar): string {
  return cssOfPaint(String(value));
}

export function toPixels(value: Scalar): string {
  return `${Math.max(0, Number(value))}px`;
}

export function toWeight(value: Scalar): string {
  return typeof value === 'number' ? String(Math.min(1000, Math.max(1, value))) : String(value);
}

/** Flashing dims a shape rather than hides it, so that it can be clicked all the time. */
export function opacityPainter({ node }: PaintTarget): Painter {
  const override = new StyleOverride(node, 'opacity');
  const opacity = Number(getComputedStyle(node).opacity);
  return {
    drawn: { opacity },
    paint({ values, dimmed }) {
      const value = dimmed ? Number(values.opacity ?? opacity) * DIMMED_OPACITY : values.opacity;
      override.set(value?.toString());
    },
  };
}

export function visiblePainter({ node }: PaintTarget): Painter {
  let display: StyleOverride | undefined;
  const visibility = new StyleOverride(node, 'visibility');
  const isHiddenByVisibility = (node.style.visibility || node.getAttribute('visibility')) === 'hidden';
  return {
    paint({ values: { visible } }) {
      // It is made here because the shape is forced on show while painters measure.
      display ??= new StyleOverride(node, 'display');
      display.set(visible === undefined ? undefined : visible ? 'revert' : 'none');
      visibility.set(visible === true && isHiddenByVisibility ? 'visible' : undefined);
    },
  };
}

export function enabledPainter({ node }: PaintTarget): Painter {
  return {
    paint({ values }) {
      node.toggleAttribute('data-mnemo-disabled', values.enabled === false);
      setOrRemove(node, 'aria-disabled', values.enabled === false ? 'true' : undefined);
    },
  };
}

export function classPainter({ node }: PaintTarget): Painter {
  const own = node.getAttribute('class') ?? '';
  return {
    paint({ values }) {
      const classes = `${own} ${String(values.class ?? '')}`.trim();
      if (classes !== (node.getAttribute('class') ?? '')) node.setAttribute('class', classes);
    },
  };
}

export function tooltipPainter({ node }: PaintTarget): Painter {
  const title = node.querySelector(':scope > title') ?? createSvg('title');
  const own = title.textContent;
  return {
    paint({ values }) {
      const text = String(values.tooltip ?? own);
      if (!(node instanceof SVGElement)) node.setAttribute('title', text);
      else if (text !== title.textContent) node.appendChild(title).textContent = text;
    },
  };
}
