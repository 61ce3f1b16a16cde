import type { TemplateResult } from 'lit';
import type { Point } from '../../shared/geometry/matrix.ts';
import { sentenceOf } from '../../viewer/link/api.ts';
import { Changing } from '../state/changing.ts';

export interface MenuItem {
  readonly name: string;
  readonly icon?: string;
  readonly shortcut?: string;
  readonly isDisabled?: boolean;
  readonly run: () => unknown;
}

/** Groups of items, with lines between them. */
export type Menu = readonly (readonly MenuItem[])[];

interface Toast {
  readonly text: string;
  readonly isFailure: boolean;
  readonly offer?: MenuItem;
}

interface Dialog {
  readonly title: string;
  readonly look: 'narrow' | 'wide' | 'palette';
  readonly body: () => TemplateResult;
  readonly dismiss: () => void;
}

const SHOWN = { notice: 5000, failure: 10_000 };

/** What floats over the designer: one toast, one menu and one dialog at a time. */
export class Messages extends Changing {
  toast: Toast | undefined;
  menu: { readonly at: Point; readonly groups: Menu } | undefined;
  dialog: Dialog | undefined;
  #toastTimer: number | undefined;

  tell(text: string, offer?: MenuItem): void {
    this.showToast({ text, isFailure: false, offer });
  }

  fail(cause: unknown): void {
    this.showToast({ text: sentenceOf(cause), isFailure: true });
  }

  /** Runs something that the user asked for, and tells them if it fails. */
  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.fail(error);
      if (error instanceof TypeError) reportError(error);
    }
  }

  showToast(toast: Toast | undefined): void {
    this.toast = toast;
    clearTimeout(this.#toastTimer);
    if (toast)
      this.#toastTimer = window.setTimeout(
        () => this.showToast(undefined),
        toast.isFailure || toast.offer ? SHOWN.failure : SHOWN.notice,
      );
    this.notify();
  }

  /** Opens at the pointer for a right click, and under the button otherwise. */
  openMenu(event: MouseEvent, groups: Menu): void {
    event.preventDefault();
    event.stopPropagation();
    const button =
      event.type === 'click' && event.currentTarget instanceof Element
        ? event.currentTarget.getBoundingClientRect()
        : undefined;
    const at = button ? { x: button.left, y: button.bottom + 4 } : { x: event.clientX, y: event.clientY };
    this.openMenuAt(at, groups);
  }

  openMenuAt(at: Point, groups: Menu): void {
    this.menu = { at, groups: groups.filter((group) => group.length > 0) };
    this.notify();
  }

  closeMenu(): void {
    this.menu = undefined;
    this.notify();
  }

  /** Resolves to the answer that `body` closes it with, or to `undefined` if it is dismissed. */
  ask<Answer>(
    title: string,
    body: (close: (answer?: Answer) => void) => TemplateResult,
    look: Dialog['look'] = 'narrow',
  ): Promise<Answer | undefined> {
    this.dialog?.dismiss();
    return new Promise((resolve) => {
      const close = (answer?: Answer): void => {
        if (this.dialog === dialog) this.dialog = undefined;
        this.notify();
        resolve(answer);
      };
      const dialog = { title, look, body: () => body(close), dismiss: () => close() };
      this.dialog = dialog;
      this.notify();
    });
  }
}
