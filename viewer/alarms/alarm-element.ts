import { consume } from '@lit/context';
import { LitElement } from 'lit';
import { isBlinkOn } from '../../shared/bindings/appearance.ts';
import { awaitsAcknowledging } from '../../shared/alarms/states.ts';
import { listenToClock } from '../renderer/blink-clock.ts';
import { ChangeController } from '../shell/change-controller.ts';
import { alarmContext, type AlarmClient } from './alarm-client.ts';

/** An element that follows the alarms. Its marks blink by the same clock as the screens. */
export abstract class AlarmElement extends LitElement {
  @consume({ context: alarmContext }) protected alarmClient!: AlarmClient;

  constructor() {
    super();
    new ChangeController(this, () => this.alarmClient.link);
    new ChangeController(this, () => this.alarmClient.book);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    listenToClock(this.blink, false);
  }

  override updated(): void {
    const { all, isLive } = this.alarmClient.book;
    listenToClock(
      this.blink,
      this.isConnected && isLive && all.some(({ state }) => awaitsAcknowledging(state)),
    );
    this.blink();
  }

  private readonly blink = (): void => {
    this.style.setProperty(
      '--blink',
      this.alarmClient.book.isLive && isBlinkOn('medium', Date.now()) ? '0.2' : '1',
    );
  };
}
