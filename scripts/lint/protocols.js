// Keeps each protocol's name inside its own folders, so that all other code has to go through its descriptor.
import { readdirSync } from 'node:fs';

const PROTOCOLS = readdirSync(new URL('../../shared/drivers', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** Each of these holds a registry, and a folder for each protocol. */
const HOMES = ['shared/drivers', 'runtime-host/drivers', 'designer/model/connections'];

/** The other files that may name a protocol. */
const EXCEPTIONS = {
  // The demo plays a PLC.
  modbus: ['runtime-host/engineering/demo/simulated-plc.ts'],
  // The host is an OPC UA server too, which has settings, a thread and certificates.
  opcua: [
    'runtime-host/serve/opcua/**',
    'runtime-host/serve/host.ts',
    'shared/model/schema/serve.ts',
    'designer/model/mnemo-entry-form.ts',
    'runtime-host/base/files/installation.ts',
    'runtime-host/base/certificates.ts',
    'runtime-host/cli/certificates.ts',
    'runtime-host/serve/http/connection-routes.ts',
  ],
};

/** The words of a name or a text, so that `OpcUaClient`, `OPC_UA` and "OPC UA" all begin with "opc" and "ua". */
function wordsOf(text) {
  return text
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/([A-Z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/);
}

/** A name counts only as whole words, or a short one would be found inside many others. */
function ruleFor(protocol) {
  const letters = [...wordsOf(protocol).join('')];
  const pattern = new RegExp(`(^| )${letters.join(' ?')}( |$)`);
  const message = `Only its own folders and the registries may name ${protocol}. Ask its descriptor instead; see "A driver" in docs/contributing.md.`;
  return {
    meta: { type: 'problem', schema: [] },
    create(context) {
      const check = (node, text) => {
        if (pattern.test(wordsOf(text).join(' '))) context.report({ node, message });
      };
      return {
        'Identifier, PrivateIdentifier': (node) => check(node, node.name),
        Literal: (node) => check(node, String(node.value)),
        TemplateElement: (node) => check(node, node.value.raw),
      };
    },
  };
}

export default [
  { plugins: { protocols: { rules: Object.fromEntries(PROTOCOLS.map((name) => [name, ruleFor(name)])) } } },
  ...PROTOCOLS.map((name) => ({
    files: ['{shared,runtime-host,viewer,designer}/**/*.ts'],
    ignores: [
      '**/*.test.ts',
      ...HOMES.flatMap((home) => [`${home}/registry.ts`, `${home}/${name}/**`]),
      ...(EXCEPTIONS[name] ?? []),
    ],
    rules: { [`protocols/${name}`]: 'error' },
  })),
];
