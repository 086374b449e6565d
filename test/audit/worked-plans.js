// Two days with legal plans that hold only the contract's fields. Every figure follows from the tables below.

export const roads = () => [
  {
    from: ['A1', 'A2'],
    to: ['B1', 'B2'],
    km: [
      [10, 4],
      [2, 10],
    ],
  },
  { from: ['D'], to: ['A1', 'A2', 'B1', 'B2'], km: [[5, 5, 5, 5]] },
];

const sand = () => ({ from: 'A1', to: 'B1', cargo: 'sand' });
const soil = () => ({ from: 'A2', to: 'B2', cargo: 'soil' });
const chain = (intensity, ...links) => ({ group: 'g', intensity, links });

const flows = () => [
  { id: 'f1', ...sand(), tonnes: 20, demand: 'demand-1' },
  { id: 'dig', ...soil(), tonnes: 10 },
];

const workings = (unit, load) => ({
  unit,
  emptyRuns: [
    { group: 'g', from: 'B1', to: 'A2', amount: load },
    { group: 'g', from: 'B2', to: 'A1', amount: load },
    { group: 'g', from: 'B1', to: 'A1', amount: load },
  ],
  chains: [chain(load, sand(), soil()), chain(load, sand())],
});

const routes = () => [
  { id: 'ring', kind: 'ring', links: [sand(), soil()], utilization: 20 / 26 },
  { id: 'back', kind: 'pendulum', links: [sand()], utilization: 0.5 },
];

const hauling = () => ({
  version: 1,
  distances: roads(),
  supplies: [{ point: 'A1', cargo: 'sand', tonnes: 25 }],
  demands: [{ point: 'B1', cargo: 'sand', tonnes: 20, deliverFrom: '07:15', deliverBy: '08:00' }],
  orders: [{ id: 'dig', ...soil(), tonnes: 10 }],
});

export const withoutFleets = () => ({
  day: hauling(),
  plan: {
    version: 1,
    status: 'complete',
    flows: flows(),
    workings: workings('tonnes', 10),
    routes: routes().map((route) => ({ ...route, intensity: 10 })),
    unassigned: [],
    totals: { loadedTonneKm: 300, emptyTonneKm: 160 },
    lowerBound: 160,
  },
});

/** Trucks drive a km a minute. The second one loads at A1's one bay in the minute that the first is done. */
export const withFleets = () => ({
  day: {
    ...hauling(),
    points: [
      { id: 'A1', bays: 1, opens: '07:05' },
      { id: 'B2', closes: '08:12' },
    ],
    cargoes: ['sand', 'soil'].map((id) => ({ id, loadMin: 5, unloadMin: 5 })),
    fleets: [
      {
        id: 'T',
        depot: 'D',
        capacityTonnes: 10,
        count: 2,
        speedKmh: 60,
        shiftMin: 77,
        end: '08:17',
        breakMin: 25,
        breakAfterMin: 35,
      },
    ],
  },
  plan: {
    version: 1,
    status: 'complete',
    flows: flows(),
    workings: workings('trips', 1),
    routes: routes(),
    shifts: [
      {
        id: 's1',
        fleet: 'T',
        route: 'ring',
        utilization: 20 / 26,
        leaveAt: 420,
        backAt: 497,
        breaks: [{ at: 446 }],
        trips: [
          { flow: 'f1', tonnes: 10, loadAt: 425, unloadAt: 440 },
          { flow: 'dig', tonnes: 10, loadAt: 472, unloadAt: 487 },
        ],
      },
      {
        id: 's2',
        fleet: 'T',
        route: 'back',
        utilization: 0.5,
        leaveAt: 425,
        backAt: 455,
        breaks: [],
        trips: [{ flow: 'f1', tonnes: 10, loadAt: 430, unloadAt: 445 }],
      },
    ],
    unassigned: [],
    totals: { trucks: 2, trips: 3, tonnes: 30, loadedKm: 30, emptyKm: 2, zeroKm: 20, cost: 252 },
    lowerBound: null,
  },
});
