import {
  AnonymousIdentityToken,
  OPCUAServer,
  StatusCodes,
  UserNameIdentityToken,
  type OPCUAServerOptions,
  type ServerSecureChannelLayer,
  type ServerSession,
  type StatusCode,
  type UserIdentityToken,
} from 'node-opcua';
import type { Credential } from '../access/gate.ts';
import type { StallWatch } from '../../base/stall-watch.ts';
import type { Remote } from '../../base/threads.ts';
import type { ServerQuestions } from './calls.ts';
import { RequestIntake, type RequestMessage } from './request-intake.ts';

export type HostLine = Remote<ServerQuestions>;

/** A server whose sessions are those of the host's users. The host is asked, and decides. */
export class GuardedServer extends OPCUAServer {
  readonly intake: RequestIntake;
  readonly #host: HostLine;
  /** `undefined` for an anonymous session. */
  readonly #credentials: Map<object, Credential | undefined>;

  constructor(options: OPCUAServerOptions, host: HostLine, stalls: StallWatch) {
    const credentials = new Map<object, Credential | undefined>();
    super({
      ...options,
      userManager: {
        isValidUserAsync(this: ServerSession, name, password, done) {
          host.authenticate(name, password, this.channel?.remoteAddress ?? '').then((credential) => {
            if (credential) credentials.set(this, credential);
            done(null, credential !== undefined);
          }, done);
        },
      },
    });
    this.intake = new RequestIntake(stalls, () => host.catchUp());
    this.#host = host;
    this.#credentials = credentials;
    this.on('session_closed', (session) => credentials.delete(session));
  }

  override on_request(message: RequestMessage, channel: ServerSecureChannelLayer): void {
    this.intake.take(message, channel, () => super.on_request(message, channel));
  }

  credentialOf(session: object | undefined): Credential | undefined {
    return session && this.#credentials.get(session);
  }

  /** Ends the sessions of users who have been removed, or whose passwords have changed. */
  async review(): Promise<void> {
    for (const [session, credential] of [...this.#credentials]) {
      if (await this.#host.mayView(credential)) continue;
      this.#credentials.delete(session);
      this.engine.closeSession((session as ServerSession).authenticationToken, true, 'Forcing');
    }
  }

  protected override isUserAuthorized(
    channel: ServerSecureChannelLayer,
    session: ServerSession,
    token: UserIdentityToken,
    done: (error: Error | null, isAuthorized?: boolean, status?: StatusCode) => void,
  ): void {
    if (token instanceof UserNameIdentityToken) super.isUserAuthorized(channel, session, token, done);
    else if (!(token instanceof AnonymousIdentityToken)) done(null, false);
    else
      this.#host.mayView(undefined).then((mayView) => {
        if (mayView) this.#credentials.set(session, undefined);
        done(null, mayView);
      }, done);
  }

  /** Users have no certificates. */
  protected override isValidX509IdentityToken(
    ...args: Parameters<OPCUAServer['isValidX509IdentityToken']>
  ): void {
    args[5](null, StatusCodes.BadIdentityTokenRejected);
  }
}
