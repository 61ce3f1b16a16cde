import { HOLDS, type Happening } from '../../../shared/alarms/states.ts';
import { explainUnknownPath } from '../../../shared/model/catalogue.ts';
import { hasRole, type Identity } from '../../../shared/model/roles.ts';
import type { AlarmAction, AlarmAnswer, AlarmChoice } from '../../../shared/protocol/alarms.ts';
import type { Recorder } from '../model/recorder.ts';
import { Refusal } from '../../base/refusal.ts';
import type { Scan } from '../scan/scan.ts';
import type { Alarm } from '../model/alarm.ts';

export interface AlarmOrder {
  readonly action: AlarmAction;
  readonly alarms: readonly AlarmChoice[];
  /** For shelving and taking out of service, the reason. */
  readonly comment?: string;
  /** When shelving ends. */
  readonly until?: number;
}

/** Where operators see alarms and act on them. Nothing is shown or confirmed before it is stored. */
export class AlarmCommands {
  readonly #scan: Scan;
  readonly #recorder: Recorder;

  constructor(scan: Scan, recorder: Recorder) {
    this.#scan = scan;
    this.#recorder = recorder;
  }

  /** Those that are not normal, the worst first, and the newest first among equals. */
  async list(): Promise<AlarmAnswer[]> {
    const alarms = this.#scan.alarms.ledger.list();
    await this.#recorder.stored();
    return alarms.sort(
      (a, b) => b.severity - a.severity || Date.parse(b.time ?? '') - Date.parse(a.time ?? ''),
    );
  }

  /** Resolves to how many alarms it changed, and to why that is not stored if it is not. Rejects with `Refusal`. */
  async act(identity: Identity, order: AlarmOrder): Promise<{ changed: number; fault?: string }> {
    if (!hasRole(identity, 'operator')) throw new Refusal('not-allowed', 'this needs the role "operator"');
    const { action, comment } = order;
    const chosen = new Set(order.alarms.flatMap((choice) => this.#find(choice)));
    // The marks that a summary puts on its members can only be acknowledged.
    const alarms = [...chosen].filter(({ watchesFor }) => action === 'acknowledge' || !watchesFor);
    const changed = this.#scan.alarms.apply(alarms, happeningOf(order, identity.name), {
      user: identity.name,
      comment,
    });
    this.#scan.pass();
    return { changed, fault: await this.#recorder.stored() };
  }

  #find(choice: AlarmChoice): Alarm[] {
    const { model, alarms } = this.#scan;
    const { path, name } = choice;
    const tag = model.find(path);
    if (!tag) throw new Refusal('unknown-tag', explainUnknownPath(model, path));
    if (alarms.under(tag, name).length === 0)
      throw new Refusal(
        'bad-value',
        `${tag.path || 'the plant'} has no ${name === undefined ? 'alarms' : `alarm "${name}"`}`,
      );
    return alarms.chosen(tag, choice);
  }
}

function happeningOf({ action, comment: reason, until }: AlarmOrder, user: string): Happening {
  if (action === 'acknowledge') return { kind: action };
  // That includes what logic has suppressed, which would stay so for ever once its procedure is gone.
  if (action === 'release') return { kind: action, holds: HOLDS };
  return {
    kind: 'hold',
    hold: action === 'shelve' ? { kind: 'shelved', user, reason, until } : { kind: action, user, reason },
  };
}
