/**
 * How long the state of a removed tag or alarm is kept, in milliseconds. The edit that removed it may have been a slip,
 * or a file that was only half written.
 */
export const RETURN_TIME = 3_600_000;
