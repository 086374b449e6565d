import type { Chain, Change, EmptyRun, Flow, Route, Shift, Totals, Unassigned } from '#contract';

export type ContractShift = Omit<Shift, ShiftFigure> & Partial<Pick<Shift, ShiftFigure>>;

type ShiftFigure = 'loadedKm' | 'emptyKm' | 'zeroKm' | 'cost' | 'waitMin';

/** A plan with the contract's fields and maybe no others, as any planner may write it. */
export interface ContractPlan {
  version?: 1;
  status: 'complete' | 'partial';
  flows: Flow[];
  workings: { unit?: 'trips' | 'tonnes'; emptyRuns: EmptyRun[]; chains: Chain[] };
  routes: Route[];
  shifts: ContractShift[];
  unassigned: Unassigned[];
  totals: Partial<Totals>;
  lowerBound?: number | null;
  changes?: Change[];
  replannedAt?: number;
}
