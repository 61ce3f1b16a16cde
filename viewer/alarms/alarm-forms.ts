import { msg, str } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import type { AlarmAction, AlarmAnswer } from '../../shared/protocol/alarms.ts';
import { LONGEST_COMMENT } from '../../shared/protocol/journal.ts';
import { ask } from '../panels/mnemo-form-dialog.ts';
import { wordsOfLength } from '../panels/time-fields.ts';
import type { AlarmClient } from './alarm-client.ts';
import { wordsOfAlarm, wordsOfCount } from './words.ts';

const SHELVING_MINUTES = [15, 30, 60, 120, 240, 480, 720, 1440];

export function wordsOfAction(action: AlarmAction): string {
  return {
    acknowledge: msg('Acknowledge'),
    shelve: msg('Shelve'),
    'out-of-service': msg('Take out of service'),
    release: msg('Release'),
  }[action];
}

function durationField(): TemplateResult {
  return html`<label
    >${msg('For how long')}<select name="duration">
      ${SHELVING_MINUTES.map((minutes) => html`<option value="${minutes}min" ?selected=${minutes === 60}>${wordsOfLength(minutes * 60_000)}</option>`)}
    </select></label
  >`;
}

/** Asks for a comment or a reason, and acts on these very alarms, whatever comes in meanwhile. */
export function askToAct(
  alarmClient: AlarmClient,
  action: AlarmAction,
  alarms: readonly AlarmAnswer[],
  onDone?: () => void,
): void {
  const [only, other] = alarms;
  const count = wordsOfCount(alarms.length);
  const needsReason = action === 'shelve' || action === 'out-of-service';
  ask({
    title: wordsOfAction(action),
    verb: wordsOfAction(action),
    fields: html`<p>
        ${only && !other ? [...new Set([only.caption, wordsOfAlarm(only)])].join(': ') : msg(str`Alarms: ${count}`)}
      </p>
      <label
        >${needsReason ? msg('Reason') : msg('Comment, if any')}<input
          name="comment"
          maxlength=${LONGEST_COMMENT}
          autocomplete="off"
          pattern=".*\\S.*"
          ?required=${needsReason}
      /></label>
      ${action === 'shelve' ? durationField() : ''}`,
    async submit(entered) {
      await alarmClient.order(action, alarms, {
        comment: entered.text('comment'),
        duration: entered.text('duration'),
      });
      onDone?.();
    },
  });
}

export function askForNote(alarmClient: AlarmClient): void {
  ask({
    title: msg('Add a note'),
    verb: msg('Add'),
    fields: html`<label
      >${msg('Note')}<textarea name="text" rows="4" maxlength=${LONGEST_COMMENT} required></textarea>
    </label>`,
    submit: (entered) => alarmClient.addNote(entered.text('text')),
  });
}
