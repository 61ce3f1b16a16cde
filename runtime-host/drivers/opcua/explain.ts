const PLAIN_WORDS: readonly (readonly [RegExp, string])[] = [
  [/ECONNREFUSED/, 'the connection was refused'],
  [/ENOTFOUND|EAI_AGAIN/, 'the host name is unknown'],
  [/BadUserAccessDenied|BadIdentityToken|BadUserSignature/, 'the server refuses the user or the password'],
  [/ANONYMOUS user token/i, 'the server takes no anonymous clients; give "user" and "password"'],
  [
    /BadSecurityChecksFailed|BadCertificate|rejected by server/,
    "the server does not take this host's certificate; trust it there",
  ],
  [
    /cannot find (an )?end ?point|End point must exist|BadSecurityPolicyRejected|BadSecurityModeRejected|BadSecurityModeInsufficient/i,
    'the server does not offer this "security" and "policy"',
  ],
  [/BadTooManySessions/, 'the server has no session free'],
];

/** Why the library failed, in words that say what to do. */
export function explain(error: unknown): string {
  const { message } = error as Error;
  return (
    PLAIN_WORDS.find(([words]) => words.test(message))?.[1] ?? message.replace(/\s+/g, ' ').slice(0, 300)
  );
}
