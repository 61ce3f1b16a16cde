import { readModelFile } from '../../runtime-host/project/model-file.ts';
import { bindShapes } from '../../shared/bindings/bound-shape.ts';
import { Instantiator } from '../../shared/bindings/instances.ts';
import { parseSvg } from '../../shared/document/parse.ts';
import { loadModel } from '../../runtime-host/project/load-model.ts';
import { projectSchema } from '../../shared/model/project-schema.ts';
import { svg } from './projects.ts';

export const lost = (value) => ({ value, quality: 24 });
export const NEVER = { value: null, quality: 32 };

/** The bound shapes of a screen over a table of values. Every tag is a number from 0 to 10. */
export function shapesOf(content, values, identity = null) {
  const get = (path) => {
    if (!(path in values)) return undefined;
    const state = typeof values[path] === 'object' ? values[path] : { value: values[path], quality: 192 };
    return {
      description: { path, dataType: 'double', minScale: 0, maxScale: 10 },
      state: { time: 1, ...state },
    };
  };
  return bindShapes(new Instantiator(parseSvg(svg(content))).root(), { get, identity });
}

export function modelOf(yaml, environment = {}) {
  const file = readModelFile('project.yaml', Buffer.from(`version: 1\n${yaml}`), projectSchema, environment);
  return 'problems' in file ? file : loadModel(file);
}
