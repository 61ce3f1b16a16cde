/** An edit that would lose or change something unasked. It is rolled back, and its message is shown. */
export class EditRefused extends Error {}
