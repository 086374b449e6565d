import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exampleDay } from '#planning';
import { ApiClient } from '../support/api-client.js';
import { Process, scratchFolder } from '../support/processes.js';
import { cleanUp, freePort, startService, until } from '../support/service.js';

afterAll(cleanUp);

test("behind the docs' nginx, a large day goes in and events come out as they happen", async () => {
  const [service, port, folder] = [await startService(), await freePort(), scratchFolder()];
  const [, location] = /```nginx\n([^]+?)```/.exec(
    readFileSync(new URL('../../docs/operations.md', import.meta.url), 'utf8'),
  );
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${join(folder, name)};`,
  );
  const server = `server { listen 127.0.0.1:${port}; ${location.replace('http://127.0.0.1:3000', service.url)} }`;
  const settings = `daemon off; master_process off; pid ${join(folder, 'pid')}; error_log stderr; events {}`;
  writeFileSync(
    join(folder, 'nginx.conf'),
    `${settings} http { access_log off; ${folders.join(' ')} ${server} }`,
  );
  new Process('nginx', ['-e', 'stderr', '-c', join(folder, 'nginx.conf')], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
  });
  const url = `http://127.0.0.1:${port}`;
  await until(() =>
    fetch(`${url}/health`).then(
      ({ ok }) => ok,
      () => false,
    ),
  );

  const body =
    JSON.stringify({ ...exampleDay('city'), options: { timeLimitSec: 3000 } }) + ' '.repeat(3 << 20);
  const { id } = await (await fetch(`${url}/v1/plans`, { method: 'POST', body })).json();
  const stream = (await fetch(`${url}/v1/plans/${id}/events`)).body
    .pipeThrough(new TextDecoderStream())
    .getReader();
  expect((await stream.read()).value).toContain('"state":"queued"');
  expect((await new ApiClient(service).status(id)).state).not.toBe('done');
  await stream.cancel();
});
