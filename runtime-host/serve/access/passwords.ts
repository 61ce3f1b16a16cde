import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';

export const passwordHashSchema = z.object({
  algorithm: z.literal('scrypt'),
  cost: z.number(),
  blockSize: z.number(),
  parallelization: z.number(),
  salt: z.string(),
  hash: z.string(),
});

export type PasswordHash = z.output<typeof passwordHashSchema>;

/** Each hash stores its own settings, so these can be raised without locking anyone out. */
const SETTINGS = { algorithm: 'scrypt', cost: 2 ** 15, blockSize: 8, parallelization: 3 } as const;
const KEY_BYTES = 32;

function derive(
  password: string,
  { cost, blockSize, parallelization, salt }: Omit<PasswordHash, 'hash'>,
): Promise<Buffer> {
  const options = { cost, blockSize, parallelization, maxmem: 256 * cost * blockSize };
  return new Promise((resolve, reject) => {
    // The same letters can be typed as different code points on different keyboards.
    scrypt(password.normalize('NFKC'), Buffer.from(salt, 'base64'), KEY_BYTES, options, (error, key) => {
      if (error) reject(error);
      else resolve(key);
    });
  });
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const settings = { ...SETTINGS, salt: randomBytes(16).toString('base64') };
  return { ...settings, hash: (await derive(password, settings)).toString('base64') };
}

/** With no stored hash it does the same work, so that the time taken does not tell which names exist. */
export async function verifyPassword(password: string, stored: PasswordHash | undefined): Promise<boolean> {
  const key = await derive(password, stored ?? { ...SETTINGS, salt: '' });
  const expected = Buffer.from(stored?.hash ?? '', 'base64');
  return expected.length === key.length && timingSafeEqual(key, expected);
}
