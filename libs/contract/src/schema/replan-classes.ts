import { LIMITS } from '../limits.js';
import type { Clock } from '../request.js';
import { Needed, Optional } from './field.js';
import { clock, flag, list, number, object, openObject, text } from './kinds.js';
import { amount, freeText, id } from './value-kinds.js';

/** A planner builds the id of a flow or a shift from other ids. */
const madeId = text(LIMITS.nameLength, 1);

class LoadDto {
  @Needed(id, 'The loading point.') from!: string;
  @Needed(id, 'The unloading point.') to!: string;
  @Needed(id, 'What is hauled.') cargo!: string;
  @Needed(amount, 'How much.') tonnes!: number;
  @Optional(id, 'The demand that it serves.') demand?: string;
  @Optional(id, 'The removal that it serves.') removal?: string;
}

class FlowInForceDto extends LoadDto {
  @Needed(madeId, "An order's flow bears the order's id.") id!: string;
}

class DrivenTripDto extends LoadDto {
  @Optional(id, 'The order that it served.') order?: string;
  @Needed(amount, 'When loading began, in minutes from midnight.') loadAt!: number;
  @Needed(amount, 'When unloading began.') unloadAt!: number;
}

class TripInForceDto {
  @Needed(madeId, 'The id of its flow.') flow!: string;
  @Needed(amount, 'What it carries.') tonnes!: number;
  @Needed(amount, 'When loading starts, in minutes from midnight.') loadAt!: number;
  @Needed(amount, 'When unloading starts.') unloadAt!: number;
}

class BreakDto {
  @Needed(amount, 'When it starts, in minutes from midnight.') at!: number;
}

class ResumeDto {
  @Needed(id, 'Where the last replan took the truck over.') point!: string;
  @Needed(amount, 'When, in minutes from midnight.') at!: number;
  @Optional(id, 'The cargo whose changeover it has had.') cleanedFor?: string;
}

class ShiftInForceDto {
  @Needed(madeId, 'What reports and keep call it.') id!: string;
  @Needed(id, 'Its fleet.') fleet!: string;
  @Optional(id, 'Its listed truck.') truck?: string;
  @Optional(freeText, 'Who drives it.') driver?: string;
  @Needed(amount, 'When it leaves the depot, in minutes from midnight.') leaveAt!: number;
  @Needed(amount, 'When it is back.') backAt!: number;
  @Optional(list(openObject(BreakDto), LIMITS.breaks, 'breaks'), 'Taken or to come.') breaks?: BreakDto[];
  @Needed(list(openObject(TripInForceDto), LIMITS.trips, 'trips'), 'In driving order.')
  trips!: TripInForceDto[];
  @Optional(list(openObject(DrivenTripDto), LIMITS.trips, 'trips'), 'Driven before the last replan.')
  driven?: DrivenTripDto[];
  @Optional(openObject(ResumeDto), 'From the last replan.') resume?: ResumeDto;
  @Optional(flag, 'Out since an earlier replan.') out?: boolean;
}

export class PlanInForceDto {
  @Optional(freeText, 'The name of its day.') name?: string;
  @Needed(list(openObject(FlowInForceDto), LIMITS.trips, 'flows'), 'What its trips haul.')
  flows!: FlowInForceDto[];
  @Needed(list(openObject(ShiftInForceDto), LIMITS.shifts, 'shifts'), 'As handed out, or as edited.')
  shifts!: ShiftInForceDto[];
  @Optional(amount, 'The now of the replan that made it, in minutes from midnight.') replannedAt?: number;
}

export class ReportDto {
  @Optional(madeId, "The shift's id, or its truck's plate. Give this or truck.") shift?: string;
  @Optional(id, "The truck's plate.") truck?: string;
  @Optional(number({ limit: LIMITS.shiftMin }), 'Minutes behind the plan.') delayMin?: number;
  @Optional(number({ whole: true }), 'How many of its trips in the plan in force are driven.')
  tripsDone?: number;
  @Optional(id, 'Where it goes on from.') point?: string;
  @Optional(clock, 'When it can go on.') freeAt?: Clock;
  @Optional(flag, 'It does no more today.') out?: boolean;
}

export class ReplanDto {
  @Needed(clock, 'Nothing new starts before it.') now!: Clock;
  @Needed(openObject(PlanInForceDto), 'The plan in force. Its flows and shifts are what counts.')
  plan!: PlanInForceDto;
  @Optional(list(object(ReportDto), LIMITS.shifts, 'reports'), 'News of trucks.') reports?: ReportDto[];
  @Optional(list(madeId, LIMITS.shifts, 'shifts'), 'Shifts that keep their trips to come.') keep?: string[];
  @Optional(amount, "What it is worth to leave one driver's day alone.") changeCost?: number;
}
