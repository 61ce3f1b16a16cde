// This preload keeps the machine's name out of the certificates that a recording holds.
const { syncBuiltinESMExports } = require('node:module');

require('node:os').hostname = () => 'scada';
syncBuiltinESMExports();
