import { minutesToClock } from '#contract/day/index';
import { Bookings } from '../../evaluate/bookings.js';
import { Scheduler } from '../../evaluate/scheduler.js';
import type { TurnRules } from '../../evaluate/turns.js';
import { sumOf } from '../../model/amounts.js';
import { tripsFor } from '../../model/hauls.js';
import { counted, figure, listed } from '../../model/wording.js';
import type { Problem } from '../../problem/problem.js';
import type { Vehicle } from '../../problem/vehicles.js';
import { breaksNeeded } from '../../rules/breaks.js';
import { isRideTooLong } from '../../rules/ride.js';
import type { Shift } from '../../solution/part.js';
import { Roster } from '../../solution/roster.js';
import { pairsWith } from '../../textbook/shifts/pair-loads.js';
import { belowUtilization } from './below-utilization.js';
import type { Cause } from './cause.js';
import { outsideHours } from './outside-hours.js';

/** Finds why a load has no truck: each rule in turn strikes out fleets, and the one that strikes the last is the cause. */
export class TruckCauses {
  private readonly problem: Problem;
  private readonly roster: Roster;
  private readonly waiting: number[];
  /** Hours, windows and breaks alone. */
  private readonly bayless: Scheduler;
  /** By fleet: a truck at its depot. */
  private readonly vehicles: Vehicle[];

  constructor(
    private readonly rules: TurnRules,
    shifts: readonly Shift[],
  ) {
    this.problem = rules.problem;
    this.roster = new Roster(this.problem, shifts);
    this.bayless = new Scheduler(this.problem, new Bookings(this.problem, { bays: false }));
    this.vehicles = this.problem.day.fleets.map((_, fleet) => this.problem.vehiclesOf([fleet])[0]);
    this.waiting = [...this.problem.hauls.keys()].filter((flow) => this.roster.ledger.isShort(flow));
  }

  causeOf(flow: number): Cause {
    const { problem, roster, vehicles } = this;
    const faults = vehicles.map((vehicle) => roster.evaluator.check(vehicle, [flow]));
    const carrying = [...faults.keys()].filter((fleet) => faults[fleet] !== 'compatibility');
    if (carrying.length === 0) return this.noCompatibleFleet(flow);
    const inReach = carrying.filter((fleet) => faults[fleet] !== 'road');
    if (inReach.length === 0) return this.noDepotRoad(flow, carrying);
    const inShift = inReach.filter((fleet) => faults[fleet] !== 'shift');
    if (inShift.length === 0) return this.shiftTooShort(flow, inReach);
    const tooLong = this.rideTooLong(flow, inShift);
    if (tooLong) return tooLong;
    const inHours = inShift.filter((fleet) => this.bayless.find(vehicles[fleet], [flow]));
    if (inHours.length === 0) return outsideHours(problem, problem.visits, flow, inShift);
    const alone = inHours.filter((fleet) => !faults[fleet]);
    const goodEnough = alone.length > 0 ? alone : this.lackingOnlyATruck(flow, inHours);
    if (goodEnough.length === 0) return belowUtilization(this.rules, flow);
    const hasBay = goodEnough.some((fleet) => roster.scheduler.find(vehicles[fleet], [flow]));
    return hasBay || !problem.hasBays ? this.fleetExhausted(flow, goodEnough) : this.baysFull(flow);
  }

  /** Names the busier of the load's two points. */
  private baysFull(flow: number): Cause {
    const { day, hauls, visits } = this.problem;
    const stops = this.roster.tours.flatMap(({ trips }) =>
      trips.flatMap((haul) => visits.slice(2 * haul, 2 * haul + 2)),
    );
    const [{ id, bays, own, busyMin }] = [hauls[flow].from, hauls[flow].to]
      .map((point) => {
        const own = stops.filter((visit) => visit.point === point && visit.minutes > 0);
        return { ...day.points[point], own, busyMin: sumOf(own, ({ minutes }) => minutes) };
      })
      .sort((a, b) => b.busyMin / b.bays - a.busyMin / a.bays || a.bays - b.bays);
    return {
      reason: 'outside-hours',
      says: [
        `Whenever a truck could drive it, a bay is taken: ${id} has ${counted(bays, 'bay')}, booked for ${counted(own.length, 'visit')} of ${figure(busyMin)} min in all.`,
        `Add a bay at ${id}, or widen the hours.`,
      ],
      isCrowdedOut: true,
    };
  }

  /** For a load that needs a ring: the fleets of which one more truck could drive it with another waiting load. */
  private lackingOnlyATruck(flow: number, fleets: number[]): number[] {
    const { roster, vehicles } = this;
    const allOut = fleets.filter((fleet) => roster.idleTrucks[vehicles[fleet].index] === 0);
    const pairs = allOut.length > 0 ? pairsWith(roster, flow, this.waiting) : [];
    return allOut.filter((fleet) =>
      pairs.some(
        (trips) =>
          !roster.evaluator.check(vehicles[fleet], trips) && this.bayless.find(vehicles[fleet], trips),
      ),
    );
  }

  private noCompatibleFleet(flow: number): Cause {
    const { day, hauls } = this.problem;
    const { cargo, job, from, to } = hauls[flow];
    const { id } = day.cargoes[cargo];
    const owners = [job, day.points[from], day.points[to]]
      .filter(({ allows }) => allows)
      .map((owner) => owner.id);
    return {
      reason: 'no-compatible-fleet',
      says: day.fleets.some(({ carries }) => carries[cargo])
        ? [
            `No fleet that may carry ${id} is among the fleets of ${owners.join(' and of ')}.`,
            'Add one to that list.',
          ]
        : [`No fleet may carry ${id}.`, `Add ${id} to a fleet's cargoes, or add a fleet for it.`],
    };
  }

  private rideTooLong(flow: number, fleets: number[]): Cause | undefined {
    const { day, hauls, rideLimit } = this.problem;
    const { from, to, cargo } = hauls[flow];
    const rideMin = Math.min(
      ...fleets.map((fleet) => day.roads.minutes(from, to, day.fleets[fleet].speedKmh)),
    );
    if (!isRideTooLong(rideLimit[flow], rideMin)) return undefined;
    return {
      reason: 'ride-too-long',
      says: [
        `The ride ${day.points[from].id} → ${day.points[to].id} takes ${figure(rideMin, 1)} min, and ${day.cargoes[cargo].id} may ride ${figure(rideLimit[flow])} min.`,
        `Raise its maxRideMin to ${Math.ceil(rideMin)}, or load it nearer.`,
      ],
    };
  }

  private noDepotRoad(flow: number, fleets: number[]): Cause {
    const { roads, points, fleets: allFleets } = this.problem.day;
    const { from, to } = this.problem.hauls[flow];
    const [missing] = fleets
      .map((fleet) =>
        [
          [allFleets[fleet].depot, from],
          [to, allFleets[fleet].endDepot],
        ].filter(([start, end]) => roads.km(start, end) === Infinity),
      )
      .sort((a, b) => a.length - b.length);
    const legs = missing.map(([start, end]) => `${points[start].id} → ${points[end].id}`).join(' and ');
    return {
      reason: 'no-road',
      says: [
        `No truck that may carry this load has a road from its depot to ${points[from].id} and back from ${points[to].id}.`,
        `Give a distance for ${legs}.`,
      ],
    };
  }

  private shiftTooShort(flow: number, fleets: number[]): Cause {
    const { day, hauls } = this.problem;
    const [{ fleet, minutes }] = fleets
      .map((index) => {
        const fleet = day.fleets[index];
        this.roster.evaluator.check(this.vehicles[index], [flow]);
        const work = this.roster.evaluator.workMin;
        const minutes = work + breaksNeeded(fleet, work) * fleet.breakMin;
        return { fleet, minutes, excess: minutes - Math.min(fleet.shiftMin, fleet.end - fleet.start) };
      })
      .sort((a, b) => a.excess - b.excess);
    const needed = Math.ceil(minutes);
    const [limit, remedy] =
      minutes > fleet.shiftMin
        ? [`its shift is ${figure(fleet.shiftMin)} min`, `Raise its shiftMin to ${needed}`]
        : [
            `it works from ${minutesToClock(fleet.start)} to ${minutesToClock(fleet.end)}`,
            `Move its end to ${minutesToClock(fleet.start + needed)}`,
          ];
    const lane = `${day.points[hauls[flow].from].id} → ${day.points[hauls[flow].to].id}`;
    return {
      reason: 'shift-too-short',
      says: [
        `One trip ${lane} takes fleet ${fleet.id} ${figure(minutes, 1)} min from depot to depot, and ${limit}.`,
        `${remedy}, or add a fleet at a nearer depot.`,
      ],
    };
  }

  private fleetExhausted(flow: number, fleets: number[]): Cause {
    const { day, hauls } = this.problem;
    const names = listed(fleets.map((fleet) => day.fleets[fleet].id));
    const trips = counted(
      tripsFor(this.roster.ledger.left[flow], this.vehicles[fleets[0]].load[flow]),
      'more trip',
    );
    const order = hauls[flow].job.kind;
    return {
      reason: 'fleet-exhausted',
      isCrowdedOut: true,
      says: fleets.every((fleet) => day.fleets[fleet].count === 0)
        ? [`The fleets that could haul this load have no trucks.`, `Raise the count of ${names}.`]
        : [
            `No truck that could haul this load has room for ${trips}.`,
            `Raise the count or the shiftMin of ${names}, or raise this ${order}'s priority.`,
          ],
    };
  }
}
