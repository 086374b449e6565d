import { openDay, type Day } from '#contract/day/index';
import type { Plan } from '#contract/plan';
import type { PlanRequest } from '#contract/request';
import { TripMover, type Move, type Verdict } from '#planning/desk/trip-mover';
import { createContext, use, useMemo, useState } from 'react';
import { keepDesk, nowOf, type Desk } from './desk.js';

/** One plan on the desk. */
export interface OpenDesk {
  id: string;
  day: Day;
  /** With the dispatcher's moves. */
  plan: Plan;
  /** One for each move. */
  verdicts: Verdict[];
  desk: Desk;
  now: number;
  /** Not so for a proposal, or for a plan that has been replaced. */
  isInForce: boolean;
  change(fields: Partial<Desk>): void;
  judge(move: Omit<Move, 'now'>): Verdict;
  move(move: Omit<Move, 'now'>): void;
}

export const DeskContext = createContext<OpenDesk>(undefined!);

export const useOpenDesk = (): OpenDesk => use(DeskContext);

/** Makes each move once, however often it is looked at, undone or made again. */
export class Moves {
  private mover: TripMover | undefined;
  private readonly known = new WeakMap<Plan, Map<string, Verdict>>();

  constructor(
    private readonly day: Day,
    private readonly first: Plan,
  ) {}

  judge(plan: Plan, move: Move): Verdict {
    const key = JSON.stringify([move.from, move.trip, move.to, move.position, move.now]);
    const last = this.known.get(plan)?.get(key);
    if (last) return last;
    this.mover ??= new TripMover(this.day, this.first);
    const verdict = this.mover.judge(plan, move);
    // Only the last look is kept: a drag passes over hundreds of places.
    this.known.set(plan, new Map([[key, verdict]]));
    return verdict;
  }

  replay(moves: Move[]): { plan: Plan; verdicts: Verdict[] } {
    let plan = this.first;
    const verdicts = moves.map((move) => {
      const verdict = this.judge(plan, move);
      plan = verdict.plan ?? plan;
      return verdict;
    });
    return { plan, verdicts };
  }
}

export function useDesk(id: string, request: PlanRequest, first: Plan, kept: Desk): OpenDesk {
  const [desk, setDesk] = useState(kept);
  const day = useMemo(() => openDay(request), [request]);
  const moves = useMemo(() => new Moves(day, first), [day, first]);
  const { plan, verdicts } = useMemo(() => moves.replay(desk.moves), [moves, desk.moves]);
  return useMemo(() => {
    const now = nowOf(desk, first);
    const change = (fields: Partial<Desk>): void => {
      setDesk({ ...desk, ...fields });
      void keepDesk(id, { ...desk, ...fields });
    };
    return {
      id,
      day,
      plan,
      verdicts,
      desk,
      now,
      isInForce: desk.proposedFor === undefined && desk.replacedBy === undefined,
      change,
      judge: (move) => moves.judge(plan, { ...move, now }),
      move: (move) => change({ moves: [...desk.moves, { ...move, now }] }),
    };
  }, [id, day, plan, verdicts, desk, first, moves]);
}
