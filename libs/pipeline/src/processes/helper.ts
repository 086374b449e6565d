import { fork, type ChildProcess } from 'node:child_process';
import { fromAnswer, toAnswer, type Answer, type FromHelper, type ToHelper } from './messages.js';

export type Host = Record<string, (...args: unknown[]) => unknown>;

const KEPT_STDERR_CHARS = 16_000;

/**
 * A child process that does one piece of work at a time. Unlike a thread, it can run out of memory in any way,
 * or be picked by the kernel's OOM killer, and leave its parent standing.
 */
export class Helper {
  isAlive = true;
  private readonly child: ChildProcess;
  private runs = 0;
  private current?: { host: Host; resolve(answer: Answer): void; reject(error: unknown): void };
  private stderr = '';

  constructor(
    entry: URL,
    private readonly memoryMb: number,
  ) {
    this.child = fork(entry, [String(process.pid)], {
      execArgv: [`--max-old-space-size=${memoryMb}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.child.stderr?.on('data', (chunk) => (this.stderr = (this.stderr + chunk).slice(-KEPT_STDERR_CHARS)));
    this.child.on('message', (message: FromHelper) => void this.receive(message));
    this.child.on('error', (error) => this.end(error));
    this.child.on('exit', () => (this.isAlive = false));
    this.child.on('close', (code, signal) => this.end(new Error(this.causeOfDeath(code, signal))));
  }

  async run(method: string, input: unknown, host: Host): Promise<unknown> {
    this.stderr = '';
    try {
      const answer = await new Promise<Answer>((resolve, reject) => {
        this.current = { host, resolve, reject };
        this.send({ type: 'run', run: ++this.runs, method, input });
      });
      return fromAnswer(answer);
    } finally {
      this.current = undefined;
    }
  }

  /** Work in hand rejects with `reason`. */
  end(reason?: unknown): void {
    this.isAlive = false;
    this.child.kill('SIGKILL');
    this.current?.reject(reason);
  }

  private async receive(message: FromHelper): Promise<void> {
    if (message.type === 'answer') return this.current?.resolve(message.answer);
    const host = message.run === this.runs && this.current?.host;
    if (!host) return;
    const answer = await toAnswer(() => host[message.method](...message.args));
    this.send({ type: 'host-answer', call: message.call, answer });
  }

  /** A failure to send means that the process has died, which its `close` event reports with the cause. */
  private send(message: ToHelper): void {
    this.child.send(message, () => {});
  }

  private causeOfDeath(code: number | null, signal: NodeJS.Signals | null): string {
    if (/out of memory|\bOOM\b/.test(this.stderr))
      return `the process ran out of memory at its limit of ${this.memoryMb} MB (RINGHAUL_SOLVER_MEMORY_MB)`;
    if (signal === 'SIGKILL')
      return 'the process was killed by SIGKILL, as happens when a machine is out of memory';
    const how = signal ? `was ended by ${signal}` : `exited with status ${code}`;
    const thrown = /^\w*Error\b.*/m.exec(this.stderr)?.[0];
    return `the process ${how}${thrown ? ` after ${thrown}` : ''}`;
  }
}
