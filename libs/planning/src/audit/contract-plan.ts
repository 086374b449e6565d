import type { Plan, Shift, Totals, Workings } from '#contract';

type MayLack<T, Key extends keyof T> = Omit<T, Key> & Partial<Pick<T, Key>>;

export type ContractShift = MayLack<Shift, 'loadedKm' | 'emptyKm' | 'zeroKm' | 'cost' | 'waitMin'>;

/** A plan with the contract's fields and maybe no others, as any planner may write it. */
export interface ContractPlan
  extends
    Pick<Plan, 'status' | 'flows' | 'routes' | 'unassigned' | 'changes' | 'replannedAt'>,
    Partial<Pick<Plan, 'version' | 'lowerBound'>> {
  workings: MayLack<Workings, 'unit' | 'repairs'>;
  shifts: ContractShift[];
  totals: Partial<Totals>;
}
