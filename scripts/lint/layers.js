import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(import.meta.dirname, '..', '..');

/** In each of these folders, a part may import only the parts before it. `.` stands for the folder's own files. */
const LAYERS = {
  'runtime-host': ['base', 'drivers', 'plant', 'records', 'project', 'engineering', 'serve', 'cli'],
  'runtime-host/plant': ['model', 'link', 'build', 'values', 'logic', 'alarms', 'scan', 'commands', '.'],
};

const pathOf = (file) => relative(ROOT, file).split(sep).join('/');

function partOf(path, folder) {
  if (!path.startsWith(`${folder}/`)) return undefined;
  const [first, ...rest] = path.slice(folder.length + 1).split('/');
  return rest.length > 0 ? first : '.';
}

/** Calls `check` for each import of one of our own files: plain, lazy, re-exported or of types only. */
function eachImport(context, check) {
  const visit = ({ source }) => {
    const name = source?.value;
    if (typeof name === 'string' && name.startsWith('.'))
      check(source, resolve(dirname(context.filename), name));
  };
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportAllDeclaration: visit,
    ExportNamedDeclaration: visit,
    TSImportType: visit,
  };
}

const order = {
  create(context) {
    const from = pathOf(context.filename);
    const layersAround = Object.entries(LAYERS).filter(([folder]) => partOf(from, folder) !== undefined);
    return {
      Program(node) {
        for (const [folder, parts] of layersAround)
          if (!parts.includes(partOf(from, folder)))
            context.report({
              node,
              message: `This file is in no layer of ${folder}; see docs/architecture.md.`,
            });
      },
      ...eachImport(context, (node, target) => {
        for (const [folder, parts] of layersAround) {
          const own = partOf(from, folder);
          const other = partOf(pathOf(target), folder);
          if (parts.indexOf(other) > parts.indexOf(own))
            context.report({
              node,
              message: `${join(folder, own)} may not import ${join(folder, other)}, which comes after it; see docs/architecture.md.`,
            });
        }
      }),
    };
  },
};

const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const names = ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
    const own = names.filter((name) => name.startsWith('.') && name.endsWith('.ts'));
    importsByFile.set(
      file,
      own.map((name) => resolve(dirname(file), name)),
    );
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** The usual rule, `import-x/no-cycle`, passes over imports of types. */
const noCycle = {
  create: (context) =>
    eachImport(context, (node, target) => {
      const chain = target.endsWith('.ts') && chainBetween(target, context.filename);
      if (chain)
        context.report({ node, message: `This import closes a cycle: ${chain.map(pathOf).join(' → ')}.` });
    }),
};

export const layers = { rules: { order, 'no-cycle': noCycle } };
