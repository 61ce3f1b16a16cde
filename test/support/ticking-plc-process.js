// A Modbus device in a process of its own. Each register counts the ticks since `start`, a little after the one
// before it, so a value on a screen says how old it is. It prints each write.
import { ServerTCP } from 'modbus-serial';

const { port, start, tick, count } = JSON.parse(process.argv[2]);
const valueOf = (address) => Math.floor((Date.now() - start) / tick - (address % count) / count);

const server = new ServerTCP(
  {
    getHoldingRegister: (address) => valueOf(address),
    getMultipleHoldingRegisters: (first, length) =>
      Array.from({ length }, (_, index) => valueOf(first + index)),
    setRegister: (address, value) => console.log(JSON.stringify({ value, time: Date.now() })),
  },
  { host: '127.0.0.1', port },
);
server.on('initialized', () => console.log('{}'));
// As Modbus Messaging on TCP/IP 1.0b, section 4.3.2, advises.
server._server.on('connection', (socket) => socket.setNoDelay(true));
