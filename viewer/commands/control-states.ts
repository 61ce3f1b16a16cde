import { liveInstances } from '../../shared/bindings/instances.ts';
import { pathOfButton } from '../../shared/bindings/scope.ts';
import { markupOfKind } from '../../shared/bindings/shape-markup.ts';
import type { AnimatedShape, Animator } from '../renderer/animator.ts';
import { setOrRemove } from '../renderer/dom.ts';
import type { Marks } from '../renderer/marks.ts';

/** Makes shapes with commands into buttons for the keyboard and for screen readers, and shows which are pressed. */
export class ControlStates {
  readonly #marks: Marks;
  readonly #controls: readonly AnimatedShape[];
  /** The buttons whose drawing does not show `$pressed` itself. */
  readonly #plainButtons: ReadonlySet<AnimatedShape>;

  constructor(animator: Animator, marks: Marks) {
    this.#marks = marks;
    this.#controls = [...animator.shapes].filter(({ shape }) => shape.commands.length > 0);
    this.#plainButtons = new Set(this.#controls.filter((control) => isPlainButton(control, animator)));
    for (const { node, shape } of this.#controls) {
      const { original, scope, element } = shape.instance;
      node.setAttribute('data-mnemo-command', '');
      // A clone and its original are one control, and one stop for the keyboard.
      if (original && animator.shapeOf(original)?.shape.commands.length) continue;
      node.setAttribute('role', 'button');
      node.setAttribute('tabindex', '0');
      if (node.textContent.trim() === '')
        setOrRemove(node, 'aria-label', [shape.commands[0]?.path, scope.path, element.id].find(Boolean));
      for (const type of ['focus', 'blur'])
        node.addEventListener(type, () => marks.set(node, 'focus', node.matches(':focus-visible')));
    }
  }

  update(isLive: boolean): void {
    for (const control of this.#controls) {
      const { node, shape, appearance } = control;
      const works = isLive || shape.commands.every(({ navigates }) => navigates);
      setOrRemove(node, 'aria-disabled', works && appearance?.values.enabled !== false ? undefined : 'true');
      if (!shape.isPressed) continue;
      node.setAttribute('aria-pressed', String(shape.isPressed()));
      if (this.#plainButtons.has(control)) this.#marks.set(node, 'pressed', shape.isPressed());
    }
  }
}

function isPlainButton({ shape }: AnimatedShape, animator: Animator): boolean {
  const [button] = markupOfKind(shape.instance.entries, 'button');
  if (!button || shape.dynamics.size > 0) return false;
  const inside = liveInstances(shape.instance).slice(1);
  return !inside.some((instance) => animator.shapeOf(instance)?.shape.paths.has(pathOfButton(button)));
}
