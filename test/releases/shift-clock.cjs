// This preload moves the time of day by CLOCK_SHIFT milliseconds, in the host and in each of its threads.
const { env } = require('node:process');

const shift = Number(env.CLOCK_SHIFT);
const realNow = Date.now;

Date.now = () => realNow() + shift;
globalThis.Date = new Proxy(Date, {
  construct: (target, args, newTarget) =>
    Reflect.construct(target, args.length > 0 ? args : [Date.now()], newTarget),
});
