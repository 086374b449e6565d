// Changes to the worked plans, each with the fault that it makes, or with none.
import { firstReplan, secondReplan, tradeDay } from './trade-plans.js';

const of = (worked, cases) => cases.map(([changes, fault]) => ({ worked, changes, fault }));
const noTip = (reason) => ({
  removal: 'dig',
  from: 'Dig',
  cargo: 'soil',
  tonnes: 5,
  reason,
  message: 'Find a tip',
});
const shortOfTip = (reason) => ({
  'day.removals.0.tonnes': 35,
  'plan.unassigned.0': noTip(reason),
  'plan.status': 'partial',
});
const [s1, s3, news] = ['plan.shifts.0', 'plan.shifts.2', 'day.replan.reports.0'];

export const LEGAL = [
  ...of(tradeDay, [
    [{}],
    [shortOfTip('no-tip')],
    [{ ...shortOfTip('outside-hours'), 'day.tips.0.tonnes': null }],
    [{ 'day.orders.0.deliverFrom': '07:20' }],
    [{ 'day.points.0.closed.0': { from: '08:00', to: '09:00' } }],
  ]),
  ...of(firstReplan, [
    [{}],
    [{ 'day.rules.minUtilization': 0.9 }],
    [{ 'day.rules.maxLinks': 1, 'day.replan.keep': ['s1'] }],
    [{ [news]: { shift: 's1', freeAt: '07:55' } }],
    [{ 'day.points.2': { id: 'Dig', opens: '08:00' } }],
  ]),
  ...of(secondReplan, [
    [{}],
    [{ 'day.fleets.0.shiftMin': 60, 'day.fleets.0.breakAfterMin': 5 }],
    [{ 'day.removals.0.tonnes': 10 }],
  ]),
];

export const FAULTY = [
  ...of(tradeDay, [
    [{ 'day.tips.0.tonnes': 29 }, /30 t of soil are tipped at Tip, which has room for 29/],
    [{ 'day.tips.0.point': 'Site' }, /tipped at Tip, which has room for 0/],
    [{ 'day.removals.0.tonnes': 31 }, /removal "dig" asks for 31 t/],
    [{ 'day.removals.0.point': 'Site' }, /not what "dig" asks for/],
    [{ 'plan.flows.0.removal': undefined }, /neither an order/],
    [{ ...shortOfTip('no-tip'), 'day.tips.0.tonnes': 31 }, /"dig" goes short while Tip has some to spare/],
    [{ 'day.supplies.0.pricePerTonne': 4 }, /goodsCost is stated as 120, but comes to 140/],
    [{ 'day.tips.0.pricePerTonne': 1 }, /cost is stated as 457.5, but comes to 427.5/],
    [{ 'plan.totals.goodsCost': undefined }, /goodsCost is stated as 0/],
    [{ 'day.fleets.0.costPerHour': 42 }, /comes to 482.5/],
    [{ 'day.fleets.0.overtimeAfterMin': 100 }, /comes to 447.5/],
    [{ 'day.fleets.1.costPerTrip': 41 }, /comes to 460.5/],
    [{ 'day.fleets.0.capacityM3': 9 }, /carries 15 t, and its truck takes 13.5 t/],
    [
      { 'day.fleets.0.capacityM3': 20, 'day.fleets.0.capacityTonnes': 30, 'day.removals.0.fleets': ['own'] },
      /takes 2 trips where the smallest truck would need 1/,
    ],
    [{ 'day.distances.0.km.6.1': 11 }, /due at Wash/],
    [{ 'day.cargoes.2.maxRideMin': 9.9 }, /Rule 9.*asphalt on board for 10 min/],
    [{ 'day.changeovers.0.minutes': 11 }, /Rule 9.*no room for a changeover of 11 min/],
    [{ 'day.changeovers.0.minutes': null }, /Rule 9.*loads sand after soil, which a changeover forbids/],
    [{ 'day.points.0.closed.0.to': '07:51' }, /Rule 7.*Pit.*closed from 07:30/],
    [{ 'day.points.0.closed.0': { from: '07:59', to: '09:00' } }, /Rule 7.*closed from 07:59/],
    [{ 'day.points.0.loadMin': 11 }, /due at Site/],
    [{ 'day.points.2': { id: 'Road', unloadMin: 6 } }, /due at Plant/],
    [{ 'day.points.0.fleets': ['hired'] }, /Rule 6.*calls at Pit/],
    [{ 'day.points.2': { id: 'Road', fleets: [] } }, /Rule 6.*calls at Road/],
    ...['orders', 'demands', 'removals'].map((list) => [
      { [`day.${list}.0.fleets`]: [] },
      /Rule 6.*whose fleets/,
    ]),
    [{ 'day.orders.0.tonnesPerHour': 19 }, /Rule 8.*trip 2.*before "pave" needs it/],
    [{ 'day.orders.0.tonnesPerHour': 22 }, /Rule 8.*trip 3.*over 5 min after/],
    [{ 'day.orders.0.deliverFrom': '07:19' }, /Rule 8.*trip 1.*over 5 min after/],
    [
      { 'day.demands.0.tonnesPerHour': 20, 'day.demands.0.deliverFrom': '07:50' },
      /Rule 8.*over 15 min after "fill"/,
    ],
    [{ [`${s1}.truck`]: 'RH 3' }, /Rule 4.*none of the listed trucks/],
    [{ [`${s1}.truck`]: undefined }, /Rule 4.*none of the listed trucks/],
    [{ 'plan.shifts.2': { ...tradeDay().plan.shifts[0], id: 'twin' } }, /Rule 4.*"RH 1" drives both/],
  ]),
  ...of(firstReplan, [
    [{ 'day.removals.0.tonnes': 15 }, /removal "dig" asks for 0 t/],
    [{ 'day.tips.0.tonnes': 29 }, /room for 14 t/],
    [{ 'day.orders.0.tonnes': 20 }, /has 20 t, but its order has 10/],
    [{ [`${news}.delayMin`]: 6 }, /"s1" must resume at Pit at 07:56/],
    [{ [`${news}.point`]: 'Tip' }, /"s1" must resume at Tip/],
    [{ [`${news}.point`]: 'Tip' }, /has not had the changeover for sand/],
    [{ [`${news}.tripsDone`]: 2 }, /must list its 2 driven trips/],
    [{ 'day.replan.now': '07:26' }, /"s1" must resume at Tip at 07:35/],
    [{ 'day.replan.now': '07:24' }, /"s2" must list its 0 driven trips/],
    [{ 'day.replan.now': '07:46' }, /"s3" leaves at 07:45.*past/],
    [{ 'day.changeovers.0.minutes': null }, /Rule 9.*forbids/],
    [{ 'day.fleets.0.shiftMin': 129 }, /Rule 5.*takes 130 min/],
    [{ 'day.fleets.0.breakAfterMin': 79 }, /goes 80 min without a break from 07:00/],
    [{ 'day.fleets.0.breakAfterMin': 20 }, /goes 45 min without a break from 07:35/],
    [{ 'day.fleets.1.count': 1 }, /Rule 4.*sends 2 trucks/],
    [{ 'day.rules.maxLinks': 1 }, /Rule 2.*"s1"/],
    [{ 'day.orders.0.tonnesPerHour': 30 }, /Rule 8.*trip 2.*over 5 min/],
    [{ 'day.orders.0.deliverFrom': '07:41' }, /Rule 8.*before "pave" needs it at 08:11/],
    [
      {
        'day.replan.plan.shifts.1.driven': [
          { from: 'Pit', to: 'Site', cargo: 'sand', tonnes: 1, loadAt: 470, unloadAt: 490, order: 'gone' },
        ],
      },
      /Pit has 2 trucks at work/,
    ],
    [{ [`${s1}.driven.0.tonnes`]: 14 }, /driven trips as they were/],
    [{ [`${s1}.leaveAt`]: 421 }, /left at 07:00/],
    [{ [`${s1}.truck`]: 'RH 2' }, /another fleet or truck/],
    [{ [`${s1}.id`]: 's9' }, /"s1" is under way, and must be listed/],
    [{ 'plan.shifts.1.out': false }, /is out, and must say so/],
    [{ 'plan.shifts.1.trips': firstReplan().plan.shifts[2].trips }, /is out, but has trips/],
    [{ 'plan.changes': [] }, /"s3" has changed, and is not in changes/],
    [{ 'plan.changes.1': { shift: 's1', message: 'Hurry' } }, /"s1", whose driver need not be told/],
    [{ 'day.replan.plan.shifts.0.trips.2.loadAt': 551 }, /"s1" has changed/],
    [{ 'day.replan.keep': ['s1'], 'day.replan.plan.shifts.0.trips.2.flow': 'bed' }, /"s1" is to be kept/],
  ]),
  ...of(secondReplan, [
    [{ [`${s1}.backAt`]: 549 }, /due at Wash/],
    [{ [`${s1}.driven`]: secondReplan().plan.shifts[0].driven.slice(1) }, /must list its 3 driven trips/],
    [{ 'plan.totals.trucks': 1 }, /trucks is stated as 1/],
  ]),
];

/** Faults in what the audit alone looks at. */
export const FINER = [
  ...of(tradeDay, [
    [{ [`${s1}.driver`]: 'Driver 2' }, /must name "Driver 1"/],
    [{ [`${s1}.washes.0.minutes`]: 9 }, /needs 10 min of washing before it, and the washes give it 9/],
    [{ [`${s1}.washes.1`]: { at: 500, minutes: 5 } }, /falls into a break/],
  ]),
  ...of(firstReplan, [
    [{ 'day.replan': undefined }, /this is a replan/],
    [{ 'plan.replannedAt': 450 }, /replannedAt is 07:30/],
  ]),
  ...of(secondReplan, [
    [{ [`${s1}.backAt`]: 551 }, /drives straight home/],
    [{ [`${s1}.breaks`]: [] }, /must keep the break that it took at 08:20/],
    [{ [`${s3}.backAt`]: 537 }, /has been home since 08:55/],
  ]),
];
