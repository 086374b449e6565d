// A day that uses every rule of the trade, with a legal plan and two replans. Every leg is 10 km and 10 minutes.

const POINTS = ['Yard', 'Wash', 'Pit', 'Plant', 'Road', 'Dig', 'Tip', 'Site'];

const LANES = {
  spoil: { from: 'Dig', to: 'Tip', cargo: 'soil', removal: 'dig' },
  bed: { from: 'Pit', to: 'Site', cargo: 'sand', demand: 'fill' },
  pave: { from: 'Plant', to: 'Road', cargo: 'asphalt' },
};

const day = () => ({
  version: 1,
  name: 'Monday',
  points: [
    { id: 'Pit', bays: 1, loadMin: 10, closed: [{ from: '07:30', to: '07:50' }], fleets: ['own'] },
    { id: 'Plant', bays: 1 },
  ],
  distances: [{ from: POINTS, to: POINTS, km: POINTS.map((a) => POINTS.map((b) => (a === b ? 0 : 10))) }],
  cargoes: [{ id: 'soil', density: 1.5 }, { id: 'sand' }, { id: 'asphalt', maxRideMin: 10 }].map((cargo) => ({
    ...cargo,
    loadMin: 5,
    unloadMin: 5,
  })),
  supplies: [{ point: 'Pit', cargo: 'sand', pricePerTonne: 3 }],
  demands: [{ id: 'fill', point: 'Site', cargo: 'sand', tonnes: 20 }],
  removals: [{ id: 'dig', point: 'Dig', cargo: 'soil', tonnes: 30 }],
  tips: [{ point: 'Tip', cargo: 'soil', tonnes: 30, pricePerTonne: 2 }],
  orders: [
    {
      id: 'pave',
      ...LANES.pave,
      tonnes: 30,
      deliverFrom: '07:25',
      tonnesPerHour: 20,
      paceSlackMin: 5,
      fleets: ['hired'],
    },
  ],
  fleets: [
    {
      id: 'own',
      depot: 'Yard',
      endDepot: 'Wash',
      capacityTonnes: 20,
      capacityM3: 10,
      speedKmh: 60,
      costPerShift: 50,
      costPerHour: 30,
      overtimeAfterMin: 90,
      overtimePerHour: 60,
      breakMin: 10,
      breakAfterMin: 80,
    },
    {
      id: 'hired',
      depot: 'Yard',
      capacityTonnes: 10,
      count: 2,
      speedKmh: 60,
      costPerShift: 0,
      costPerKm: 0,
      costPerTrip: 40,
    },
  ],
  trucks: [1, 2].map((n) => ({ id: `RH ${n}`, fleet: 'own', driver: `Driver ${n}` })),
  changeovers: [
    { after: 'soil', before: 'sand', minutes: 10 },
    { after: 'asphalt', before: 'sand', minutes: null },
  ],
});

const trip = (flow, tonnes, loadAt, unloadAt) => ({ flow, tonnes, loadAt, unloadAt });
const driven = (flow, tonnes, loadAt, unloadAt) => ({
  ...LANES[flow],
  ...(flow === 'pave' && { order: flow }),
  tonnes,
  loadAt,
  unloadAt,
});
const link = (flow) => ({ from: LANES[flow].from, to: LANES[flow].to, cargo: LANES[flow].cargo });
const own = { id: 's1', fleet: 'own', truck: 'RH 1', driver: 'Driver 1', leaveAt: 420 };
const hired = (id, leaveAt, backAt) => ({ id, fleet: 'hired', leaveAt, backAt, breaks: [] });
const idle = () => ({ route: null, utilization: null, trips: [] });

/** Fills in the flows, workings and routes that follow from the shifts. */
function plan(shifts, totals, more) {
  const trips = shifts.flatMap((shift) => shift.trips);
  const ids = Object.keys(LANES).filter((id) => trips.some(({ flow }) => flow === id));
  const tripsOf = (id) => trips.filter(({ flow }) => flow === id);
  const routes = [
    { id: 'ring', kind: 'ring', links: [link('spoil'), link('bed')], utilization: 0.5 },
    { id: 'paving', kind: 'pendulum', links: [link('pave')], utilization: 0.5 },
  ];
  return {
    version: 1,
    name: 'Monday',
    status: 'complete',
    flows: ids.map((id) => ({
      id,
      ...LANES[id],
      tonnes: tripsOf(id).reduce((sum, { tonnes }) => sum + tonnes, 0),
    })),
    workings: {
      unit: 'trips',
      emptyRuns: ids.map((id) => ({
        group: 'g',
        from: LANES[id].to,
        to: LANES[id].from,
        amount: tripsOf(id).length,
      })),
      chains: ids.map((id) => ({ group: 'g', links: [link(id)], intensity: tripsOf(id).length })),
    },
    routes: routes.filter(({ id }) => shifts.some(({ route }) => route === id)),
    shifts,
    unassigned: [],
    totals,
    lowerBound: null,
    ...more,
  };
}

/** s1 costs 50 + 70 km + 62.5 for its hours + 35 overtime + 120 for goods, and s2 three loads at 40. */
export const tradeDay = () => ({
  day: day(),
  plan: plan(
    [
      {
        ...own,
        route: 'ring',
        utilization: 0.5,
        backAt: 545,
        breaks: [{ at: 495 }],
        washes: [{ at: 450, minutes: 10 }],
        trips: [trip('spoil', 15, 430, 445), trip('bed', 20, 470, 490), trip('spoil', 15, 515, 530)],
      },
      {
        ...hired('s2', 420, 520),
        route: 'paving',
        utilization: 0.5,
        trips: [430, 460, 490].map((at) => trip('pave', 10, at, at + 15)),
      },
    ],
    { trucks: 2, trips: 6, tonnes: 80, loadedKm: 60, emptyKm: 40, zeroKm: 40, goodsCost: 120, cost: 457.5 },
  ),
});

const brokenDown = () => ({
  ...hired('s2', 420, 450),
  ...idle(),
  out: true,
  driven: [driven('pave', 10, 430, 445)],
});

/** At 07:35 s2 is out and s1 is 5 minutes late. A new truck takes up the paving 15 minutes behind its pace. */
export const firstReplan = () => ({
  day: {
    ...day(),
    replan: {
      now: '07:35',
      plan: tradeDay().plan,
      reports: [
        { shift: 's1', delayMin: 5 },
        { shift: 's2', out: true },
      ],
    },
  },
  plan: plan(
    [
      {
        ...own,
        route: 'ring',
        utilization: 0.5,
        backAt: 550,
        breaks: [{ at: 500 }],
        driven: [driven('spoil', 15, 430, 445)],
        resume: { point: 'Pit', at: 475, cleanedFor: 'sand' },
        trips: [trip('bed', 20, 475, 495), trip('spoil', 15, 520, 535)],
      },
      brokenDown(),
      {
        ...hired('s3', 465, 535),
        route: 'paving',
        utilization: 0.5,
        trips: [475, 505].map((at) => trip('pave', 10, at, at + 15)),
      },
    ],
    { trucks: 2, trips: 4, tonnes: 55, loadedKm: 40, emptyKm: 20, zeroKm: 30, goodsCost: 90, cost: 287.5 },
    { replannedAt: 455, changes: [{ shift: 's3', message: 'Leave at 07:45.' }] },
  ),
});

/** At 08:57 s1 is tipping its last load, and s3 is home. */
export const secondReplan = () => ({
  day: { ...day(), replan: { now: '08:57', plan: firstReplan().plan } },
  plan: plan(
    [
      {
        ...own,
        ...idle(),
        backAt: 550,
        breaks: [{ at: 500 }],
        driven: [driven('spoil', 15, 430, 445), driven('bed', 20, 475, 495), driven('spoil', 15, 520, 535)],
        resume: { point: 'Tip', at: 540 },
      },
      brokenDown(),
      {
        ...hired('s3', 465, 535),
        ...idle(),
        driven: [475, 505].map((at) => driven('pave', 10, at, at + 15)),
        resume: { point: 'Yard', at: 537 },
      },
    ],
    { trucks: 0, trips: 0, tonnes: 0, loadedKm: 0, emptyKm: 0, zeroKm: 10, goodsCost: 0, cost: 25 },
    { replannedAt: 537, changes: [] },
  ),
});
