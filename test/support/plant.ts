import { expect, onTestFinished } from 'vitest';
import { systemClock } from '../../runtime-host/base/clock.ts';
import { Plant } from '../../runtime-host/plant/plant.ts';
import { modelOf } from './bindings.ts';

const OPERATOR = { name: 'operator', roles: ['operator'] };

export const BAD = expect.toSatisfy((quality) => quality < 192);

/** A plant with no host around it, whose connection `link` serves the members of the folder D. */
export function startPlant(connection, members, project = '.') {
  const notices = [];
  const plant = new Plant({
    clock: systemClock,
    folders: { project, data: project },
    notice: (text) => notices.push(text),
    logicFailure: () => undefined,
  });
  const load = (more) => {
    const { loaded } = modelOf(`scan: 10ms
connections: { link: { ${connection} } }
tags:
  D:
    base: { connection: link }
    members: { ${more.replaceAll('\n', ' ')} }`);
    plant.load(loaded);
  };
  load(members);
  onTestFinished(() => plant.stop());
  const state = (name) => plant.tag(`D.${name}`).state;
  return {
    plant,
    notices,
    load,
    state,
    until: (name, wanted) => expect.poll(() => state(name)).toMatchObject(wanted),
    untilService: (name, value) =>
      expect.poll(() => plant.tag(`Service.Connections.link.${name}`).state.value).toEqual(value),
    write: (name, value) => plant.commands.change(OPERATOR, { kind: 'write', path: `D.${name}`, value }),
    /** Every state that a tag has from now on. */
    record(name) {
      const states = [];
      plant.scan.on('changes', (tags) =>
        states.push(...tags.filter(({ path }) => path === `D.${name}`).map((tag) => ({ ...tag.state }))),
      );
      return states;
    },
  };
}
