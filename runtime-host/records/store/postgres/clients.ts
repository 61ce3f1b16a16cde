import pg from 'pg';

const REFUSAL = 'channel_binding=require needs TLS and a SCRAM password, and the server did not ask for both';

/** Where `pg` gives up on signing in, it leaves the socket open. A host that retries each second would fill the server. */
export class ClosingClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.connection.on('error', () => this.connection.stream.destroy());
  }
}

/** A client for `channel_binding=require`. On its own, `pg` binds where it can, and otherwise signs in without. */
export class ChannelBoundClient extends ClosingClient {
  constructor(config?: pg.ClientConfig) {
    super(config);
    const { connection } = this;
    let isBound = false;
    // These listeners run before those of `pg`, so the password is not sent.
    const refuse = (): boolean => connection.emit('error', new Error(REFUSAL));
    connection.on('authenticationCleartextPassword', refuse);
    connection.on('authenticationMD5Password', refuse);
    connection.on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      if (!mechanisms.includes('SCRAM-SHA-256-PLUS')) refuse();
    });
    connection.on('authenticationSASLFinal', () => (isBound = true));
    connection.on('authenticationOk', () => {
      if (!isBound) refuse();
    });
  }
}
