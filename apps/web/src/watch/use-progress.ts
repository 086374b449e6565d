import type { PlanEvent } from '#contract/events';
import { useEffect, useState } from 'react';
import { followEvents } from '../api/follow-events.js';

const TICK_MS = 250;

export interface Sample {
  second: number;
  cost: number;
  lowerBound?: number;
  trucks?: number;
}

export interface PlanProgress {
  latest: PlanEvent | undefined;
  /** The best plan so far, each time that it was reported. */
  samples: Sample[];
  /** Since the work began, or, while the plan is queued, since it was sent. */
  seconds: number;
  connected: boolean;
}

export function useProgress(id: string, onEnd: () => void): PlanProgress {
  const [events, setEvents] = useState<PlanEvent[]>([]);
  const [connection, setConnection] = useState({ connected: true, clockAheadMs: 0 });
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const leaving = new AbortController();
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    void followEvents(
      id,
      {
        onConnect: (clockAheadMs) => setConnection({ connected: true, clockAheadMs }),
        onDisconnect: () => setConnection((last) => ({ ...last, connected: false })),
        onEvent: (event) => setEvents((earlier) => [...earlier, event]),
      },
      leaving.signal,
    ).then(() => leaving.signal.aborted || onEnd());
    return () => {
      leaving.abort();
      clearInterval(timer);
    };
  }, [id, onEnd]);

  const first = events.find(({ state }) => state === 'running') ?? events[0];
  const secondOf = (time: number): number => (first ? Math.max(0, time - Date.parse(first.at)) / 1000 : 0);
  return {
    latest: events.at(-1),
    samples: events.flatMap(({ at, cost, lowerBound, trucks }) =>
      cost === undefined ? [] : { second: secondOf(Date.parse(at)), cost, lowerBound, trucks },
    ),
    seconds: secondOf(now + connection.clockAheadMs),
    connected: connection.connected,
  };
}
