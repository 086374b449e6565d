import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { intake } from '../../dist/apps/api/src/common/intake.middleware.js';

const UPLOAD = 'POST / HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: 2\r\n\r\n{}';
const STATUS = 'GET / HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n';

async function serve() {
  const server = createServer();
  const [admit, handled] = [intake(server), []];
  server.on('request', (request, response) =>
    admit(request, response, () => {
      handled.push(request.method);
      response.end();
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const send = (text) => {
    const socket = connect(server.address().port, '127.0.0.1').resume();
    socket.write(text);
    return once(socket, 'close');
  };
  return { server, handled, send };
}

test('a status call that connects behind a burst of uploads goes before them', async () => {
  const { handled, send } = await serve();
  await Promise.all([...Array(40).fill(UPLOAD), STATUS].map(send));
  expect(handled).toEqual(['GET', ...Array(40).fill('POST')]);
});

test('an upload gets in while connections never stop coming', async () => {
  const { server, handled, send } = await serve();
  const knock = () => {
    server.listeners('connection').at(-1)();
    if (handled.length === 0) setImmediate(knock);
  };
  knock();
  await send(UPLOAD);
  expect(handled).toEqual(['POST']);
});
