import { minutesToClock } from '#contract/day/index';
import type { DraftShift } from '../../model/draft.js';
import { tripsFor } from '../../model/hauls.js';
import { counted, figure, listed } from '../../model/wording.js';
import type { TurnRules } from '../../routes/turn-rules.js';
import type { Network } from '../../shifts/network.js';
import { Roster } from '../../shifts/roster.js';
import { breaksNeeded } from '../../timetable/breaks.js';
import { Timetable } from '../../timetable/timetable.js';
import { pairsWith } from '../pair-loads.js';
import { baysFull } from './bays-full.js';
import { belowUtilization } from './below-utilization.js';
import type { Cause } from './cause.js';
import { outsideHours } from './outside-hours.js';

/** Finds why a load has no truck: each rule in turn strikes out fleets, and the one that strikes the last is the cause. */
export class TruckCauses {
  private readonly network: Network;
  private readonly roster: Roster;
  private readonly waiting: number[];
  /** Hours, windows and breaks alone. */
  private readonly bayless: Timetable;

  constructor(
    private readonly rules: TurnRules,
    shifts: readonly DraftShift[],
  ) {
    this.network = rules.network;
    this.roster = new Roster(this.network, shifts);
    this.bayless = new Timetable(this.network);
    this.bayless.bays.fill(undefined);
    this.waiting = [...this.network.hauls.keys()].filter((flow) => this.roster.isShort(flow));
  }

  causeOf(flow: number): Cause {
    const { network, roster } = this;
    const faults = network.trucks.map(({ fleet }) => roster.rules.check(fleet, [flow]));
    const carrying = [...faults.keys()].filter((fleet) => faults[fleet] !== 'compatibility');
    if (carrying.length === 0) return this.noCompatibleFleet(flow);
    const inReach = carrying.filter((fleet) => faults[fleet] !== 'road');
    if (inReach.length === 0) return this.noDepotRoad(flow, carrying);
    const inShift = inReach.filter((fleet) => faults[fleet] !== 'shift');
    if (inShift.length === 0) return this.shiftTooShort(flow, inReach);
    const inHours = inShift.filter((fleet) => this.bayless.findEarliest(fleet, [flow]));
    if (inHours.length === 0) return outsideHours(network, this.bayless.visits, flow, inShift);
    const alone = inHours.filter((fleet) => !faults[fleet]);
    const goodEnough = alone.length > 0 ? alone : this.lackingOnlyATruck(flow, inHours);
    if (goodEnough.length === 0) return belowUtilization(this.rules, flow);
    const withBay = goodEnough.filter((fleet) => roster.timetable.findEarliest(fleet, [flow]));
    if (withBay.length > 0) return this.fleetExhausted(flow, withBay);
    const withTrucks = goodEnough.filter((fleet) => network.day.fleets[fleet].count > 0);
    return withTrucks.length > 0 ? baysFull(roster, flow, withTrucks) : this.fleetExhausted(flow, goodEnough);
  }

  /** For a load that needs a ring: the fleets of which one more truck could drive it with another waiting load. */
  private lackingOnlyATruck(flow: number, fleets: number[]): number[] {
    const { roster } = this;
    const allOut = fleets.filter((fleet) => roster.idleTrucks[fleet] === 0);
    const pairs = allOut.length > 0 ? pairsWith(roster, flow, this.waiting) : [];
    return allOut.filter((fleet) =>
      pairs.some((trips) => !roster.rules.check(fleet, trips) && this.bayless.findEarliest(fleet, trips)),
    );
  }

  private noCompatibleFleet(flow: number): Cause {
    const cargo = this.network.day.cargoes[this.network.hauls[flow].cargo].id;
    return {
      reason: 'no-compatible-fleet',
      message: `No fleet may carry ${cargo}. Add ${cargo} to a fleet's cargoes, or add a fleet for it.`,
    };
  }

  private noDepotRoad(flow: number, fleets: number[]): Cause {
    const { roads, points, fleets: allFleets } = this.network.day;
    const { from, to } = this.network.hauls[flow];
    const [missing] = fleets
      .map((fleet) =>
        [
          [allFleets[fleet].depot, from],
          [to, allFleets[fleet].depot],
        ].filter(([start, end]) => roads.km(start, end) === Infinity),
      )
      .sort((a, b) => a.length - b.length);
    const legs = missing.map(([start, end]) => `${points[start].id} → ${points[end].id}`).join(' and ');
    return {
      reason: 'no-road',
      message: `No truck that may carry this load has a road from its depot to ${points[from].id} and back from ${points[to].id}. Give a distance for ${legs}.`,
    };
  }

  private shiftTooShort(flow: number, fleets: number[]): Cause {
    const { day, hauls } = this.network;
    const [{ fleet, minutes }] = fleets
      .map((index) => {
        const fleet = day.fleets[index];
        this.roster.rules.check(index, [flow]);
        const work = this.roster.rules.minutes;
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
      message: `One trip ${lane} takes fleet ${fleet.id} ${figure(minutes, 1)} min from depot to depot, and ${limit}. ${remedy}, or add a fleet at a nearer depot.`,
    };
  }

  private fleetExhausted(flow: number, fleets: number[]): Cause {
    const { day, hauls, trucks } = this.network;
    const names = listed(fleets.map((fleet) => day.fleets[fleet].id));
    const trips = counted(tripsFor(this.roster.unhauled[flow], trucks[fleets[0]].load[flow]), 'more trip');
    const order = day.orders.some(({ id }) => id === hauls[flow].id) ? 'order' : 'demand';
    return {
      reason: 'fleet-exhausted',
      message: fleets.every((fleet) => day.fleets[fleet].count === 0)
        ? `The fleets that could haul this load have no trucks. Raise the count of ${names}.`
        : `Every truck that could haul this load is out, with no room for ${trips}. Raise the count or the shiftMin of ${names}, or raise this ${order}'s priority.`,
    };
  }
}
