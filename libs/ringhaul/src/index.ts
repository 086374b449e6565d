// The package's public entry. Whatever stands here must keep working, so it names each export.
export { LIMITS } from '#contract/limits';
export { BadInputError, type InputMistake } from '#contract/problem';
export { requestJsonSchema } from '#contract/schema/json-schema';
export { validateRequest as validate } from '#contract/validation/validate-request';
export { readDayAt as readDay } from '#formats/read/read-day-at';
export { writeDay, type DayFormat } from '#formats/write/write-day';
export { writePlan, type PlanFormat } from '#formats/write/write-plan';
export { exampleDay as example, type ExampleSize } from '#planning/example/example-day';
export { check, explain, plan, summarize, type CheckResult, type PlanOptions } from './planner.js';

export type { Progress, Stage } from '#contract/events';
export type { Flow, Plan, Reason, Route, Shift, Totals, Trip, Unassigned, Warning } from '#contract/plan';
export type {
  CargoInput,
  DemandInput,
  DistanceTable,
  FleetInput,
  OptionsInput,
  OrderInput,
  PlanRequest,
  PointInput,
  RulesInput,
  SupplyInput,
} from '#contract/request';
