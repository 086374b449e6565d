import type { Route } from '#contract';
import { tidy } from '../model/amounts.js';
import { turnKey } from '../model/rotation.js';
import type { TurnRules } from '../evaluate/turns.js';

/** The routes of a plan. Turns over the same lanes and cargoes are one route, wherever they start. */
export class RouteBook {
  private readonly byTurn = new Map<string, Route>();

  constructor(private readonly rules: TurnRules) {}

  get routes(): Route[] {
    return [...this.byTurn.values()];
  }

  /** The route of the turn that these trips repeat. */
  routeOf(trips: readonly number[]): Route {
    const { day, hauls, lane } = this.rules.problem;
    const links = trips.map((flow) => lane[flow] * day.cargoes.length + hauls[flow].cargo);
    const turn = trips.slice(0, periodOf(links));
    const key = turnKey(links.slice(0, turn.length));
    if (!this.byTurn.has(key)) {
      this.byTurn.set(key, {
        id: `route-${this.byTurn.size + 1}`,
        kind: turn.every((flow) => lane[flow] === lane[turn[0]]) ? 'pendulum' : 'ring',
        links: turn.map((flow) => ({
          from: day.points[hauls[flow].from].id,
          to: day.points[hauls[flow].to].id,
          cargo: day.cargoes[hauls[flow].cargo].id,
        })),
        utilization: tidy(this.rules.utilization(turn)),
      });
    }
    return this.byTurn.get(key)!;
  }
}

/** The length of the shortest stretch that, repeated a whole number of times, gives all the links. */
function periodOf(links: readonly number[]): number {
  const repeats = (period: number): boolean =>
    links.length % period === 0 && links.every((link, index) => link === links[index % period]);
  let period = 1;
  while (!repeats(period)) period++;
  return period;
}
