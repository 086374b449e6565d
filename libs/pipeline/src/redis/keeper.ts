// Stands between `ringhaul serve` and its redis-server, to end the server when `serve` is gone, even by SIGKILL.
import { spawn } from 'node:child_process';

export type KeeperNews = { pid: number } | { errorCode?: string };

const tell = (news: KeeperNews): void => void process.send!(news, () => {});

// Whatever the server writes is for this user alone.
process.umask(0o077);
const server = spawn('redis-server', process.argv.slice(2), {
  stdio: ['ignore', 'inherit', 'inherit'],
  windowsHide: true,
});
server.once('spawn', () => tell({ pid: server.pid! }));
server.once('error', ({ code }: NodeJS.ErrnoException) => tell({ errorCode: code }));
server.once('close', () => process.connected && process.disconnect());
process.on('disconnect', () => server.kill());
if (!process.connected) server.kill();
// An init system signals the whole group, and Redis must outlast the workers that are handing their jobs back.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
