import type { Fleet, Trip } from '#contract';
import type { AuditedFlow } from './audit-flows.js';
import type { ContractShift } from './contract-plan.js';
import type { Precedent } from './history.js';
import type { Visit } from './work.js';

export interface AuditedTrip extends Omit<Trip, 'flow'> {
  /** What a fault calls it. */
  name: string;
  flow: AuditedFlow;
  loading: Visit;
  unloading: Visit;
}

/** A shift whose ids are all known, from where the plan takes it over. */
export interface Run {
  /** What a fault calls it. */
  name: string;
  shift: ContractShift;
  fleet: Fleet;
  fleetIndex: number;
  trips: AuditedTrip[];
  /** The depot at `leaveAt`, or where and when it resumes. */
  start: { point: number; at: number };
  isUnderWay: boolean;
  precedent?: Precedent;
}
