// Loads one project and times its scans, in a process of its own so that its memory can be measured.
// Each release has its own copy of this program, which prints the same figures.
import { ProjectFolder } from '../../../runtime-host/base/files/project-folder.ts';
import { Plant } from '../../../runtime-host/plant/plant.ts';
import { ModelReader } from '../../../runtime-host/project/model-reader.ts';

const started = performance.now();
const { loaded, problems } = await new ModelReader(await ProjectFolder.open(process.argv[2]), {}).read();
if (!loaded) throw new Error(problems[0].message);

let scan;
const clock = {
  now: Date.now,
  steady: () => performance.now(),
  every: (_period, action) => void (scan = action),
};
const silentDriver = { changePoints: () => [] };
const plant = new Plant({ clock, drivers: async () => () => silentDriver });
plant.load(loaded);
const load = performance.now() - started;

const inputs = plant.scan.model.newFormulas.map(({ calculation }) => calculation.reads[0].path);
let published = 0;
plant.scan.on('changes', (tags) => (published = Math.max(published, tags.length)));
const medianScan = (prepare) => {
  const times = Array.from({ length: 21 }, (_, round) => {
    prepare(round);
    const start = performance.now();
    scan();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[10];
};
const busy = medianScan((value) =>
  inputs.forEach((path) => plant.scan.accept(path, { value, quality: 192, time: Date.now() })),
);
const idle = medianScan(() => undefined);
console.log(JSON.stringify({ load, busy, idle, published, memory: process.resourceUsage().maxRSS / 1024 }));
