import { consume, createContext } from '@lit/context';
import { LitElement, type CSSResultGroup } from 'lit';
import { ChangeController } from '../../viewer/shell/change-controller.ts';
import type { Studio } from '../state/studio.ts';
import { dense } from './styles.ts';

export const studioContext = createContext<Studio>(Symbol('studio'));

/** An element that renders again whenever the designer's state changes. */
export class StudioElement extends LitElement {
  static override styles: CSSResultGroup = dense;

  @consume({ context: studioContext }) protected studio!: Studio;

  constructor() {
    super();
    new ChangeController(this, () => this.studio);
  }
}
