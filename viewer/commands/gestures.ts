import type { CommandEvent } from '../../shared/bindings/command-events.ts';

const DOUBLE_CLICK_TIME = 350;
const HOLD_DELAY = 500;
const REPEAT_PERIOD = 200;

const HELD_EVENTS = ['press', 'release', 'hold'] as const;

/** A screen in a frame, and a widget that takes input, answer for themselves. */
function isForUs({ target }: Event): boolean {
  return !(target instanceof Element && target.closest('[data-mnemo-interactive]'));
}

export interface GestureTargets<Target> {
  /** The control at a node that answers this event. */
  find(node: Node, event: CommandEvent): Target | undefined;
  /** `isRepeat` is for the later clicks of a double click on a control that has no command for one. */
  fire(target: Target, event: CommandEvent, isRepeat?: boolean): void;
  /** The start of any press, before its commands. */
  press(node: Node): void;
  /** The end of any press, on a control or not. */
  release(): void;
}

/** Turns mouse, touch and keyboard input into command events. */
export class Gestures<Target> {
  readonly #targets: GestureTargets<Target>;
  readonly #listening = new AbortController();
  #pressed: Node | undefined;
  /** Absent when a key is down. */
  #pointer: number | undefined;
  #holdTimer: number | undefined;
  /** A click that waits to see whether a second follows. */
  #firstClick: { readonly target: Target; readonly event: CommandEvent; readonly timer: number } | undefined;

  constructor(surface: SVGElement, targets: GestureTargets<Target>) {
    this.#targets = targets;
    const options = { signal: this.#listening.signal };
    const release = this.release.bind(this);
    const listen = <Type extends keyof SVGElementEventMap>(
      type: Type,
      listener: (event: SVGElementEventMap[Type]) => void,
    ): void =>
      surface.addEventListener(
        type,
        (event) => {
          if (isForUs(event)) listener(event);
        },
        options,
      );
    listen('pointerdown', this.#onPointerDown.bind(this));
    listen('click', (event) => this.#click(this.#aimOf(event), 'click', 'double-click', event.detail > 1));
    listen('contextmenu', this.#onContextMenu.bind(this));
    listen('keydown', this.#onKey.bind(this));
    listen('keyup', this.#onKey.bind(this));
    // However a press ends, and wherever, its release must follow.
    for (const type of ['blur', 'visibilitychange', 'pagehide'])
      window.addEventListener(type, release, options);
    // While another button is down, the one that comes up shows only as a move.
    for (const type of ['pointerup', 'pointercancel', 'pointermove'] as const)
      window.addEventListener(
        type,
        ({ pointerId, buttons }) => {
          if (pointerId === this.#pointer && (type !== 'pointermove' || (buttons & 1) === 0)) release();
        },
        options,
      );
  }

  release(): void {
    const node = this.#pressed;
    this.#pressed = this.#pointer = undefined;
    clearTimeout(this.#holdTimer);
    if (!node) return;
    this.#targets.release();
    this.#fire(node, 'release');
  }

  dispose(): void {
    this.release();
    clearTimeout(this.#firstClick?.timer);
    this.#listening.abort();
  }

  #fire(node: Node, event: CommandEvent, isRepeat = false): boolean {
    const target = this.#targets.find(node, event);
    if (target) this.#targets.fire(target, event, isRepeat);
    return target !== undefined;
  }

  /** A caption is often drawn over its button without being grouped with it, and must not shield it. */
  #aimOf({ target, clientX, clientY }: MouseEvent): Node {
    const node = target as Node;
    const root = node.getRootNode();
    const isIdleText = (each: Node): boolean =>
      each instanceof SVGTextContentElement && !each.closest('[data-mnemo-command]');
    if (!isIdleText(node) || !(root instanceof ShadowRoot)) return node;
    return root.elementsFromPoint(clientX, clientY).find((each) => !isIdleText(each)) ?? node;
  }

  #onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) return;
    const node = this.#aimOf(event);
    // A finger that holds a button down wobbles, and must not pan the screen.
    if (HELD_EVENTS.some((each) => this.#targets.find(node, each))) event.stopPropagation();
    this.#press(node, event.pointerId);
  }

  #press(node: Node, pointer?: number): void {
    this.release();
    this.#pressed = node;
    this.#pointer = pointer;
    this.#targets.press(node);
    this.#fire(node, 'press');
    const hold = (delay: number): void => {
      if (this.#pressed === node && this.#fire(node, 'hold'))
        this.#holdTimer = window.setTimeout(hold, delay, REPEAT_PERIOD);
    };
    hold(HOLD_DELAY);
  }

  #onContextMenu(event: MouseEvent): void {
    const node = this.#aimOf(event);
    // On a touch screen a long press asks for the menu, which would break a hold.
    const isOurs = (['right-click', 'right-double-click', 'press', 'hold'] as const).some((each) =>
      this.#targets.find(node, each),
    );
    if (isOurs) event.preventDefault();
    this.#click(node, 'right-click', 'right-double-click');
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    const node = event.target as Node;
    if (event.type === 'keydown') {
      if (event.repeat) return;
      this.#press(node);
      // The key will come up somewhere else.
      node.addEventListener(
        'blur',
        () => {
          if (this.#pressed === node) this.release();
        },
        { once: true },
      );
    } else if (this.#pressed === node) {
      this.release();
      this.#click(node, 'click', 'double-click');
    }
  }

  #click(node: Node, single: CommandEvent, double: CommandEvent, isRepeat = false): void {
    const target = this.#targets.find(node, double);
    const first = this.#firstClick;
    if (!target) {
      this.#fire(node, single, isRepeat);
    } else if (first?.target === target && first.event === double) {
      clearTimeout(first.timer);
      this.#firstClick = undefined;
      this.#targets.fire(target, double);
    } else {
      const timer = window.setTimeout(() => {
        if (this.#firstClick?.timer === timer) this.#firstClick = undefined;
        this.#fire(node, single);
      }, DOUBLE_CLICK_TIME);
      this.#firstClick = { target, event: double, timer };
    }
  }
}
