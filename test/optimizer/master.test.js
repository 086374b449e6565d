import { openDay } from '#contract';
import { loadHighs } from '#planning/lp/highs';
import { openHauls } from '#planning/model/hauls';
import { Cover } from '#planning/optimize/bound/cover';
import { Master } from '#planning/optimize/columns/master';
import { Network } from '#planning/shifts/network';
import { legs, order, requestOf } from '../planning/support.js';

test('the master has an optimum even where an unlimited fleet could sell trips at a gain', async () => {
  const orders = [order('A>B', 30)];
  const day = openDay(
    requestOf({
      distances: legs({ 'A>B': 1 }),
      orders,
      fleets: [{ id: 'F', depot: 'A', capacityTonnes: 10 }],
    }),
  );
  const network = new Network(day, openHauls(day, orders));
  const master = new Master(await loadHighs(), network, new Cover(network));
  master.require([30], [Infinity]);
  master.addShift({ fleet: 0, trips: [0, 0], cost: 104 });
  master.box([[500]], 1);
  master.solve();
  expect(master.used().map(({ trucks }) => trucks)).toEqual([3]);
  master.dispose();
});
