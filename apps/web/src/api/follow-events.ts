import { isFinal, type PlanEvent } from '#contract/events';
import { createParser } from 'eventsource-parser';
import { planPath } from './client.js';
import { RETRY_MS, send, toApiError } from './http.js';

/** The API sends a heartbeat far more often, so a stream that is silent for this long is dead. */
const SILENCE_MS = 40_000;
/** The Date header counts whole seconds. */
const CLOCK_TOLERANCE_MS = 2000;
/** The key is refused, or the plan is deleted. Any other failure may pass. */
const OUT_OF_REACH = [401, 404];

export interface Follower {
  /** `clockAheadMs` is how far the service's clock is ahead of this computer's. */
  onConnect(clockAheadMs: number): void;
  onDisconnect(): void;
  onEvent(event: PlanEvent): void;
}

/**
 * Hands over each event of a plan once, across lost connections. It returns after the last one,
 * or when the plan is no longer to be had. `EventSource` would do the same, but cannot send a key in a header.
 */
export async function followEvents(id: string, follower: Follower, stop: AbortSignal): Promise<void> {
  let lastId: string | undefined;
  let ended = false;
  while (!stop.aborted) {
    const parser = createParser({
      onEvent(message) {
        const event: PlanEvent = JSON.parse(message.data);
        lastId = message.id ?? lastId;
        ended ||= isFinal(event.state);
        follower.onEvent(event);
      },
    });
    try {
      await readStream(id, lastId, stop, follower.onConnect, parser.feed);
    } catch (error) {
      if (OUT_OF_REACH.includes(toApiError(error).problem.status)) return;
    }
    if (ended || stop.aborted) return;
    follower.onDisconnect();
    await new Promise((resume) => setTimeout(resume, RETRY_MS));
  }
}

async function readStream(
  id: string,
  lastId: string | undefined,
  stop: AbortSignal,
  onConnect: Follower['onConnect'],
  onText: (text: string) => void,
): Promise<void> {
  const silence = new AbortController();
  const watch = (): number => window.setTimeout(() => silence.abort(), SILENCE_MS);
  let timer = watch();
  try {
    const response = await send(`${planPath(id)}/events`, {
      headers: { Accept: 'text/event-stream', ...(lastId && { 'Last-Event-ID': lastId }) },
      signal: AbortSignal.any([stop, silence.signal]),
    });
    const aheadMs = Date.parse(response.headers.get('Date') ?? '') - Date.now();
    onConnect(Math.abs(aheadMs) > CLOCK_TOLERANCE_MS ? aheadMs : 0);
    const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(timer);
      timer = watch();
      onText(chunk.value);
    }
  } finally {
    clearTimeout(timer);
  }
}
