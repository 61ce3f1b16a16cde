// A Modbus TCP device with every unit and register. Each tenth register counts seconds, and the others stand still.
import { createServer } from 'node:net';

const REQUEST_LENGTH = 12;

function answerTo(request) {
  const start = request.readUInt16BE(8);
  const count = request.readUInt16BE(10);
  const answer = Buffer.alloc(9 + 2 * count);
  request.copy(answer, 0, 0, 8);
  answer.writeUInt16BE(3 + 2 * count, 4);
  answer.writeUInt8(2 * count, 8);
  const seconds = Math.floor(performance.now() / 1000);
  for (let index = (10 - (start % 10)) % 10; index < count; index += 10)
    answer.writeUInt16BE(seconds, 9 + 2 * index);
  return answer;
}

const server = createServer({ noDelay: true }, (socket) => {
  let received = Buffer.alloc(0);
  socket.on('error', () => undefined);
  socket.on('data', (bytes) => {
    received = Buffer.concat([received, bytes]);
    const answers = [];
    for (; received.length >= REQUEST_LENGTH; received = received.subarray(REQUEST_LENGTH))
      answers.push(answerTo(received));
    socket.write(Buffer.concat(answers));
  });
});
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
