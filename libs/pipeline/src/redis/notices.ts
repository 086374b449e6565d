import { EventEmitter } from 'node:events';
import type { Connection } from './connect.js';

const LOOK_ANYWAY_MS = 1000;

/** Tells every process that something in the store has changed. A notice is a hint: the store holds the facts. */
export class Notices {
  private readonly topics = new EventEmitter().setMaxListeners(0);

  static async subscribe(subscriber: Connection, channel: string): Promise<Notices> {
    const notices = new Notices();
    subscriber.on('message', (_channel: string, topic: string) => notices.topics.emit(`topic:${topic}`));
    await subscriber.subscribe(channel);
    return notices;
  }

  /** Yields at once, after each notice, and every second, since notices are lost while a connection is down. */
  async *watch(topic: string, signal: AbortSignal): AsyncGenerator<void> {
    let isNews: boolean;
    let resume = (): void => {};
    const wake = (): void => {
      isNews = true;
      resume();
    };
    const timer = setInterval(wake, LOOK_ANYWAY_MS);
    this.topics.on(`topic:${topic}`, wake);
    signal.addEventListener('abort', wake);
    try {
      while (!signal.aborted) {
        isNews = false;
        yield;
        if (!isNews) await new Promise<void>((resolve) => (resume = resolve));
      }
    } finally {
      clearInterval(timer);
      this.topics.off(`topic:${topic}`, wake);
      signal.removeEventListener('abort', wake);
    }
  }
}
