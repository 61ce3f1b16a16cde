import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { DAY } from '../../shared/archive/periods.ts';
import { SHORTEST_PASSWORD, type UserSummary } from '../../shared/protocol/users.ts';
import { callApi, signIn } from '../link/api.ts';
import type { HostLink } from '../link/host-link.ts';
import { ask, type Entered } from '../panels/mnemo-form-dialog.ts';

type Done = () => void;

function passwordFields(isRequired: boolean): TemplateResult {
  const field = (name: string, label: string): TemplateResult =>
    html`<label
      >${label}<input
        name=${name}
        type="password"
        autocomplete="new-password"
        minlength=${SHORTEST_PASSWORD}
        ?required=${isRequired}
    /></label>`;
  return html`${field('password', isRequired ? msg('New password') : msg('New password, if any'))}${field('again', msg('The same again'))}`;
}

function passwordIn(entered: Entered): string {
  if (entered.text('password') !== entered.text('again')) throw new Error(msg('The two passwords differ.'));
  return entered.text('password');
}

function roleFields(roles: readonly string[], given: readonly string[]): TemplateResult {
  const about = new Map([
    ['viewer', msg('only looks')],
    ['operator', msg('gives commands and acknowledges')],
    ['engineer', msg('edits screens and the model')],
    ['admin', msg('manages users')],
  ]);
  return html`<fieldset>
    <legend>${msg('Roles')}</legend>
    ${roles.map((role) => html`<label class="check"><input type="checkbox" name="role" value=${role} ?checked=${given.includes(role)} />${role} <span class="soft">${about.get(role)}</span></label>`)}
  </fieldset>`;
}

const nameField = (): TemplateResult =>
  html`<label
    >${msg('Name')}<input name="name" autocomplete="off" autocapitalize="none" maxlength="64" required
  /></label>`;

export function askForPassword(link: HostLink): void {
  ask({
    title: msg('Change password'),
    verb: msg('Change'),
    fields: html`<label
        >${msg('Present password')}<input
          name="current"
          type="password"
          autocomplete="current-password"
          required /></label
      >${passwordFields(true)}`,
    async submit(entered) {
      await callApi('POST /api/password', {
        body: { current: entered.text('current'), password: passwordIn(entered) },
      });
      link.connect();
    },
  });
}

export function askForUser(link: HostLink, roles: readonly string[], onDone: Done): void {
  const isFirst = link.session?.hasUsers === false;
  ask({
    title: msg('Add a user'),
    verb: msg('Add'),
    fields: html`${isFirst ? html`<p class="soft">${msg('The one-time link ends with the first user, and you are signed in as that user.')}</p>` : nothing}
    ${nameField()}${passwordFields(true)}${roleFields(roles, isFirst ? roles : ['operator'])}`,
    async submit(entered) {
      const name = entered.text('name').trim();
      const password = passwordIn(entered);
      await callApi('POST /api/users', { body: { name, password, roles: entered.all('role') } });
      if (isFirst) await signIn(name, password).then(() => link.connect());
      onDone();
    },
  });
}

export function askToChangeUser(
  { name, roles: given }: UserSummary,
  roles: readonly string[],
  onDone: Done,
): void {
  ask({
    title: name,
    verb: msg('Save'),
    fields: html`${roleFields(roles, given)}${passwordFields(false)}`,
    async submit(entered) {
      const chosen = entered.all('role');
      const news = {
        roles: chosen.toSorted().join() === given.toSorted().join() ? undefined : chosen,
        password: passwordIn(entered) || undefined,
      };
      if (news.roles ?? news.password)
        await callApi('PATCH /api/users/:name', { params: { name }, body: news });
      onDone();
    },
  });
}

export function askToRemove(kind: 'users' | 'tokens', name: string, onDone: Done): void {
  ask({
    title: msg(str`Remove ${name}?`),
    verb: msg('Remove'),
    fields: html`<p>
      ${msg('Access ends at once, on every open page too. The journal keeps its records.')}
    </p>`,
    submit: () => callApi(`DELETE /api/${kind}/:name`, { params: { name } }).then(onDone),
  });
}

export function askForToken(roles: readonly string[], onDone: Done): void {
  ask({
    title: msg('Create a token'),
    verb: msg('Create'),
    fields: html`${nameField()}${roleFields(roles, ['viewer'])}<label
        >${msg('Last day, if any')}<input name="day" type="date" max="9999-12-30"
      /></label>`,
    async submit(entered) {
      const day = entered.text('day');
      const expires = day === '' ? undefined : new Date(Date.parse(`${day}T00:00`) + DAY).toISOString();
      const { token } = await callApi('POST /api/tokens', {
        body: { name: entered.text('name').trim(), roles: entered.all('role'), expires },
      });
      onDone();
      ask({
        title: msg('Copy the token now'),
        verb: msg('Done'),
        fields: html`<p>
            ${msg('It is shown only this once. A program sends it in this header:')}
            <code>Authorization: Bearer …</code>
          </p>
          <input
            readonly
            aria-label=${msg('Token')}
            .value=${token}
            @focus=${({ target }: Event) => (target as HTMLInputElement).select()}
          />`,
      });
    },
  });
}
