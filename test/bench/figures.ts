export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export async function repeat(count, measure) {
  const values = [];
  for (let run = 0; run < count; run++) values.push(await measure(run));
  return median(values);
}

export async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export function report(name, value, unit, decimals = 0) {
  console.log(`${name.padEnd(60)} ${value.toFixed(decimals).padStart(6)} ${unit}`);
}
