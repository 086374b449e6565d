// The package's public entry. Whatever stands here must keep working, so it names each export.
export { withEdits } from '#contract/day/edits';
export { LIMITS } from '#contract/limits';
export { BadInputError, type InputMistake } from '#contract/problem';
export { requestJsonSchema } from '#contract/schema/json-schema';
export { validateRequest as validate } from '#contract/validation/validate-request';
export { readDayAt as readDay } from '#formats/read/read-day-at';
export { readReportsAt as readReports } from '#formats/read/read-reports';
export type { ReadOptions } from '#formats/read/read-options';
export type { ColumnMapping } from '#formats/sheets/reading';
export { writeDay, type DayFormat } from '#formats/write/write-day';
export { writePlan, type PlanFormat } from '#formats/write/write-plan';
export { exampleDay as example, type ExampleSize } from '#planning/example/example-day';
export { check, explain, plan, replan, summarize, type CheckResult, type PlanOptions } from './planner.js';

export type { Progress, Stage } from '#contract/events';
export type {
  Change,
  Costs,
  Flow,
  Plan,
  PlanInForce,
  RequestEdit,
  Reason,
  Route,
  Shift,
  Totals,
  Trip,
  Unassigned,
  Warning,
} from '#contract/plan';
export type {
  CargoInput,
  ChangeoverInput,
  DemandInput,
  DistanceTable,
  FleetInput,
  OptionsInput,
  OrderInput,
  PlanRequest,
  PointInput,
  RemovalInput,
  ReplanInput,
  ReportInput,
  RulesInput,
  SupplyInput,
  TipInput,
  TruckInput,
} from '#contract/request';
