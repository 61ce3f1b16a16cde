// A plain OPC UA server. It takes orders on standard input, one JSON value a line.
import { createInterface } from 'node:readline';
import opcua from 'node-opcua';

const {
  DataType,
  MessageSecurityMode,
  OPCUACertificateManager,
  OPCUAServer,
  StatusCodes,
  Subscription,
  VariantArrayType,
} = opcua;
const {
  port,
  folder,
  count = 0,
  padding = 0,
  capabilities = {},
  isSecure = false,
} = JSON.parse(process.argv[2]);
const say = (...line) => console.log(JSON.stringify(line));
const store = (name) =>
  new OPCUACertificateManager({
    rootFolder: `${folder}/${name}`,
    automaticallyAcceptUnknownCertificate: true,
    disableFileWatchers: true,
  });

const server = new OPCUAServer({
  port,
  host: '127.0.0.1',
  hostname: '127.0.0.1',
  serverCertificateManager: store('server'),
  userCertificateManager: store('users'),
  serverCapabilities: { minSupportedSampleRate: 0, ...capabilities },
  ...(isSecure && {
    securityModes: [MessageSecurityMode.Sign, MessageSecurityMode.SignAndEncrypt],
    allowAnonymous: false,
    userManager: { isValidUser: (name, password) => name === 'hall' && password === 'secret' },
  }),
});
await server.initialize();
const { addressSpace } = server.engine;
for (let index = 0; index < padding; index++) addressSpace.registerNamespace(`urn:padding:${index}`);
const namespace = addressSpace.registerNamespace('urn:plant');
const folderOf = (name) =>
  namespace.addObject({ organizedBy: addressSpace.rootFolder.objects, browseName: name });
const [tank, bulk] = [folderOf('Tank'), folderOf('Bulk')];

const nodes = new Map();
function add(holder, name, type, value, more = {}) {
  const node = namespace.addVariable({
    componentOf: holder,
    nodeId: `s=${name}`,
    browseName: name,
    dataType: type,
    minimumSamplingInterval: 0,
    ...more,
  });
  const arrayType = more.valueRank ? VariantArrayType.Array : VariantArrayType.Scalar;
  const set = (next, status = 'Good', time = Date.now()) =>
    node.setValueFromSource(
      { dataType: DataType[type], arrayType, value: next },
      StatusCodes[status],
      new Date(time),
    );
  set(value);
  nodes.set(name, { node, set });
}
add(tank, 'Level', 'Float', 1.5, { description: 'Water level' });
add(tank, 'Mode', 'Byte', 1);
add(tank, 'Total', 'Int64', [0, 0]);
add(tank, 'Run', 'Boolean', false);
add(tank, 'Recipe', 'String', 'none');
add(tank, 'Serial', 'UInt16', 7, { accessLevel: 'CurrentRead', userAccessLevel: 'CurrentRead' });
add(tank, 'Profile', 'Double', [1, 2], { valueRank: 1 });
for (let index = 1; index <= count; index++) add(bulk, `N${index}`, 'Int32', index);

const ORDERS = {
  set: (name, ...state) => nodes.get(name).set(...state),
  get(name) {
    const { dataType, value } = nodes.get(name).node.readValue().value;
    return [DataType[dataType], value];
  },
  setAll(value) {
    for (let index = 1; index <= count; index++) nodes.get(`N${index}`).set(value);
  },
  /** The subscriptions that there are fall silent, while the server goes on answering. */
  stall() {
    for (const session of Object.values(server.engine._sessions))
      for (const subscription of session.publishEngine.subscriptions)
        Subscription.prototype._stop_timer.call(subscription);
  },
  sessions: () => server.engine.currentSessionCount,
};
await server.start();
say('ready');
for await (const line of createInterface(process.stdin)) {
  const [order, ...rest] = JSON.parse(line);
  say('done', ORDERS[order](...rest));
}
process.exit();
