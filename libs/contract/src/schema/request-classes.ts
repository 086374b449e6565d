import { DEFAULTS } from '../day/defaults.js';
import { LIMITS } from '../limits.js';
import { BELOW_UTILIZATION_MODES, CHAIN_METHODS, METHODS, SOURCING_MODES } from '../request.js';
import type { BelowUtilization, ChainMethod, Clock, Method, PlanRequest, Sourcing } from '../request.js';
import { Needed, Optional } from './field.js';
import { clock, list, number, object, oneOf, orNull } from './kinds.js';
import { ReplanDto } from './replan-classes.js';
import { amount, freeText, id, positive } from './value-kinds.js';

const fleetIds = list(id, LIMITS.fleets, 'fleets');
const share = number({ max: 1 });
const pointIds = list(id, LIMITS.points, 'points');
const grid = list(list(orNull(amount), LIMITS.points, 'cells'), LIMITS.points, 'rows');
const { cargo, fleet, rules, options } = DEFAULTS;

export class PeriodDto {
  @Needed(clock, 'When it shuts.') from!: Clock;
  @Needed(clock, 'When it opens again.') to!: Clock;
}

export class PointDto {
  @Needed(id, 'Case-sensitive, in any script.') id!: string;
  @Optional(freeText, 'What route sheets call the point.') name?: string;
  @Optional(number({ min: -90, max: 90 }), 'Latitude in degrees.') lat?: number;
  @Optional(number({ min: -180, max: 180 }), 'Longitude in degrees.') lon?: number;
  @Optional(clock, 'No loading or unloading starts earlier.') opens?: Clock;
  @Optional(clock, 'No loading or unloading ends later.') closes?: Clock;
  @Optional(number({ min: 1, whole: true }), 'Trucks served at once. No limit if left out.') bays?: number;
  @Optional(list(object(PeriodDto), LIMITS.closures, 'closures'), 'No loading or unloading overlaps these.')
  closed?: PeriodDto[];
  @Optional(amount, "Minutes to load one truck here, in place of the cargo's.") loadMin?: number;
  @Optional(amount, "Minutes to unload one truck here, in place of the cargo's.") unloadMin?: number;
  @Optional(fleetIds, 'Only these may load or unload here. Every fleet if left out.') fleets?: string[];
}

export class DistanceTableDto {
  @Needed(pointIds, 'The origins, one for each row.') from!: string[];
  @Needed(pointIds, 'The destinations, one for each column.') to!: string[];
  @Needed(grid, 'Kilometres. A null cell means that there is no road.') km!: (number | null)[][];
  @Optional(grid, "Driving minutes. If left out, km at the fleet's speed.") minutes?: (number | null)[][];
}

export class CargoDto {
  @Needed(id, 'Case-sensitive, in any script.') id!: string;
  @Optional(
    number({ aboveMin: true, max: 1 }),
    "Share of a truck's capacity that it fills.",
    cargo.loadFactor,
  )
  loadFactor?: number;
  @Optional(amount, 'Minutes to load one truck.', cargo.loadMin) loadMin?: number;
  @Optional(amount, 'Minutes to unload one truck.', cargo.unloadMin) unloadMin?: number;
  @Optional(share, "Its own utilization floor, in place of the rule's.") minUtilization?: number;
  @Optional(positive, "Tonnes in a cubic metre. If left out, a body's volume does not bind.")
  density?: number;
  @Optional(positive, 'From the end of loading to the start of unloading, at most.') maxRideMin?: number;
}

export class SupplyDto {
  @Needed(id, 'Where the cargo is loaded.') point!: string;
  @Optional(id, 'What is on offer.', DEFAULTS.cargoId) cargo?: string;
  @Optional(amount, 'The most that may be taken. No limit if left out.') tonnes?: number;
  @Optional(amount, 'Paid for each tonne hauled from here.', 0) pricePerTonne?: number;
}

export class TipDto {
  @Needed(id, 'Where the cargo may be unloaded.') point!: string;
  @Optional(id, 'What it takes.', DEFAULTS.cargoId) cargo?: string;
  @Optional(amount, 'The room that it has. No limit if left out.') tonnes?: number;
  @Optional(amount, 'Paid for each tonne tipped here.', 0) pricePerTonne?: number;
}

class JobDto {
  @Optional(id, 'If left out, order-N, demand-N or removal-N, with N from 1.') id?: string;
  @Optional(id, 'What to haul.', DEFAULTS.cargoId) cargo?: string;
  @Optional(number({ min: -LIMITS.magnitude, whole: true }), 'Higher goes first in a shortage.', 0)
  priority?: number;
  @Optional(fleetIds, 'Only these may haul it. Every fleet if left out.') fleets?: string[];
}

export class RemovalDto extends JobDto {
  @Needed(id, 'Where the cargo must leave. The planner picks the tip.') point!: string;
  @Needed(amount, 'How much must leave.') tonnes!: number;
}

class WantedDto extends JobDto {
  @Optional(clock, 'No unloading starts earlier.') deliverFrom?: Clock;
  @Optional(clock, 'No unloading starts later.') deliverBy?: Clock;
  @Optional(positive, 'A steady feed, which starts at deliverFrom.') tonnesPerHour?: number;
  @Optional(amount, 'How late a load of that feed may be.', DEFAULTS.paceSlackMin) paceSlackMin?: number;
}

export class DemandDto extends WantedDto {
  @Needed(id, 'Where the cargo is wanted. The planner picks the supplier.') point!: string;
  @Needed(amount, 'How much is wanted.') tonnes!: number;
}

export class OrderDto extends WantedDto {
  @Needed(id, 'The loading point.') from!: string;
  @Needed(id, 'The unloading point.') to!: string;
  @Needed(number({ min: 0.001 }), 'How much to haul: a kilogram or more.') tonnes!: number;
}

export class FleetDto {
  @Needed(id, 'Case-sensitive, in any script.') id!: string;
  @Needed(id, 'The point that its trucks leave and return to.') depot!: string;
  @Needed(positive, 'What one truck takes.') capacityTonnes!: number;
  @Optional(number({ whole: true }), 'How many trucks there are. Any number if left out.') count?: number;
  @Optional(list(id, LIMITS.cargoes, 'cargoes'), 'What it may carry. Every cargo if left out.')
  cargoes?: string[];
  @Optional(positive, 'Used where no table gives minutes.', fleet.speedKmh) speedKmh?: number;
  @Optional(number({ aboveMin: true, limit: LIMITS.shiftMin }), 'Depot to depot, at most.', fleet.shiftMin)
  shiftMin?: number;
  @Optional(clock, 'No truck leaves earlier.', fleet.start) start?: Clock;
  @Optional(clock, 'No truck is back later.') end?: Clock;
  @Optional(amount, 'For each km, loaded, empty or zero.', fleet.costPerKm) costPerKm?: number;
  @Optional(amount, 'For each truck that goes out.', fleet.costPerShift) costPerShift?: number;
  @Optional(amount, 'How long a break lasts.') breakMin?: number;
  @Optional(positive, 'The longest stretch of a shift without a break.') breakAfterMin?: number;
  @Optional(amount, 'From leaving to return, waits and breaks included.', fleet.costPerHour)
  costPerHour?: number;
  @Optional(amount, 'The length of a shift past which overtime is paid.') overtimeAfterMin?: number;
  @Optional(amount, 'Paid on top of costPerHour for that time.') overtimePerHour?: number;
  @Optional(amount, 'For each load.', fleet.costPerTrip) costPerTrip?: number;
  @Optional(positive, "The body's volume, which binds a cargo that has a density.") capacityM3?: number;
  @Optional(number({ min: 1, max: 100 }), 'The weight of a loaded truck, for its roads on a map.')
  grossTonnes?: number;
  @Optional(number({ min: 1, max: 10 }), "A truck's height, for its roads on a map.") heightM?: number;
  @Optional(number({ min: 1, max: 50 }), "A truck's length, for its roads on a map.") lengthM?: number;
  @Optional(id, 'Where its shifts end. Its depot if left out.') endDepot?: string;
}

export class TruckDto {
  @Needed(id, 'Its plate or number.') id!: string;
  @Needed(id, 'The fleet that it is one of.') fleet!: string;
  @Optional(freeText, 'Who drives it.') driver?: string;
}

export class ChangeoverDto {
  @Needed(id, 'The cargo that was unloaded.') after!: string;
  @Needed(id, 'The cargo that is loaded next.') before!: string;
  @Needed(orNull(amount), 'The cleaning between them; null forbids the sequence.') minutes!: number | null;
}

export class RulesDto {
  @Optional(orNull(number({ min: 1, whole: true })), 'Lanes in one shift; null for no limit.', rules.maxLinks)
  maxLinks?: number | null;
  @Optional(share, 'The least loaded share of a closed turn.', rules.minUtilization) minUtilization?: number;
  @Optional(oneOf(BELOW_UTILIZATION_MODES), 'What becomes of a load below it.', rules.belowUtilization)
  belowUtilization?: BelowUtilization;
  @Optional(number({ min: 1, limit: 100 }), 'Road km for each km of straight line.', rules.detour)
  detour?: number;
  @Optional(
    oneOf(SOURCING_MODES),
    'Choose supplies and tips with the routes, or by km alone.',
    rules.sourcing,
  )
  sourcing?: Sourcing;
}

export class OptionsDto {
  @Optional(oneOf(METHODS), 'Search under every rule, or repair the chains.', options.method) method?: Method;
  @Optional(oneOf(CHAIN_METHODS), 'How runs are cut into chains.', options.chains) chains?: ChainMethod;
  @Optional(
    number({ aboveMin: true, limit: LIMITS.timeLimitSec }),
    'For the whole run.',
    options.timeLimitSec,
  )
  timeLimitSec?: number;
  @Optional(number({ whole: true, limit: Number.MAX_SAFE_INTEGER }), 'Seeds the search.', options.seed)
  seed?: number;
  @Optional(number({ aboveMin: true, limit: LIMITS.effort }), 'A work budget in place of the clock.')
  effort?: number;
}

export class PlanRequestDto {
  @Needed(oneOf([1]), 'The version of the contract.') version!: 1;
  @Optional(freeText, 'What to call the day.') name?: string;
  @Optional(list(object(PointDto), LIMITS.points, 'points'), 'One that a table names need not be listed.')
  points?: PointDto[];
  @Optional(list(object(DistanceTableDto), LIMITS.tables, 'tables'), 'The last table with a leg wins.')
  distances?: DistanceTableDto[];
  @Optional(list(object(CargoDto), LIMITS.cargoes, 'cargoes'), 'A cargo need not be listed.')
  cargoes?: CargoDto[];
  @Optional(list(object(SupplyDto), LIMITS.supplies, 'supplies'), 'What may be taken, and where.')
  supplies?: SupplyDto[];
  @Optional(list(object(DemandDto), LIMITS.demands, 'demands'), 'What is wanted from any supply.')
  demands?: DemandDto[];
  @Optional(list(object(OrderDto), LIMITS.orders, 'orders'), 'Flows with both ends fixed.')
  orders?: OrderDto[];
  @Optional(list(object(RemovalDto), LIMITS.removals, 'removals'), 'What must leave a point, for any tip.')
  removals?: RemovalDto[];
  @Optional(list(object(TipDto), LIMITS.tips, 'tips'), 'Where removals may go.') tips?: TipDto[];
  @Optional(list(object(FleetDto), LIMITS.fleets, 'fleets'), 'With none, the plan ends at routes.')
  fleets?: FleetDto[];
  @Optional(list(object(TruckDto), LIMITS.trucks, 'trucks'), 'A fleet with listed trucks has no others.')
  trucks?: TruckDto[];
  @Optional(list(object(ChangeoverDto), LIMITS.changeovers, 'changeovers'), 'Cleaning between two cargoes.')
  changeovers?: ChangeoverDto[];
  @Optional(object(RulesDto), 'What every route and shift keeps to.') rules?: RulesDto;
  @Optional(object(OptionsDto), 'How to plan.') options?: OptionsDto;
  @Optional(object(ReplanDto), 'Plan only the rest of the day, from the plan that is being driven.')
  replan?: ReplanDto;
}

type Filled<T> = { [Key in keyof T]-?: Filled<T[Key]> };
type Covers<Wide, Narrow extends Wide> = Narrow;

/** Stops compiling when the classes and the plain types differ in any field, at any depth. */
export type ClassesMatchTypes = [
  Covers<[PlanRequest, Filled<PlanRequest>], [PlanRequestDto, Filled<PlanRequestDto>]>,
  Covers<[PlanRequestDto, Filled<PlanRequestDto>], [PlanRequest, Filled<PlanRequest>]>,
];
