import { z } from 'zod';
import { SEVERITY } from '../alarms/severities.ts';
import { duration, flag, named, setting, text, whole } from '../model/schema/values.ts';
import type { KeyWarning } from './protocol.ts';

export const READ_ONLY = setting('Read-only', flag, 'Nothing is ever written through it.');

export const SIGN_IN = {
  user: setting('User', text),
  password: setting('Password', text, 'Write ${NAME} to take it from the environment.'),
};

/** The alarm has a delay, so that a connection which is back at its next try does not call the operator. */
export const CONNECTION_ALARM = { severity: 700, onDelay: 2000 } as const;

const alarmOfConnection = setting(
  'Alarm',
  z.union(
    [
      z.boolean(),
      z.strictObject({
        severity: setting(
          'Severity',
          whole(SEVERITY.least, SEVERITY.most),
          'From 1 to 1000.',
          String(CONNECTION_ALARM.severity),
        ),
        onDelay: setting(
          'On delay',
          duration,
          'The loss must last for this long.',
          `${CONNECTION_ALARM.onDelay / 1000}s`,
        ),
      }),
    ],
    { error: 'expected false, or settings such as { severity: 800, onDelay: 10s }' },
  ),
  'Unless it is turned off, the loss of the connection, or of a device on it, raises an alarm.',
);

/** The settings of one driver. They must include `timeout` and `readOnly`, which the host reads of every connection. */
export function driverSchema<const Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  title: string,
  shape: Shape,
): z.ZodObject<{ driver: z.ZodLiteral<Name> } & Shape & { alarm: typeof alarmOfConnection }, z.core.$strict> {
  return named(title, z.strictObject({ driver: z.literal(name), ...shape, alarm: alarmOfConnection }));
}

export function urlWith(schemes: readonly string[], example: string): z.ZodString {
  const fits = (url: URL): boolean => schemes.includes(url.protocol.slice(0, -1)) && url.hostname !== '';
  return z
    .string()
    .refine(
      (written) => URL.canParse(written) && fits(new URL(written)),
      `expected an address such as ${example}`,
    );
}

/** The warning for a connection that has the keys of `SIGN_IN`. */
export function* checkSignIn({
  user,
  password,
}: {
  user?: string;
  password?: string;
}): Generator<KeyWarning> {
  if (password && user === undefined)
    yield [
      'password',
      'without a "user", the password is not sent and the connection is anonymous; add "user"',
    ];
}
