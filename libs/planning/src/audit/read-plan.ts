import { BadInputError, describeValue, Mistakes } from '#contract';
import type { ContractPlan } from './contract-plan.js';

/** A name that ends in `?` may be missing or null. Fields that are not named here are passed over. */
type Shape = 'text' | 'number' | 'flag' | [Shape] | { [field: string]: Shape };

const numbers = (...names: string[]): Record<string, Shape> =>
  Object.fromEntries(names.map((name) => [name, 'number']));

const LANE = { from: 'text', to: 'text' } as const;
const JOB = { 'demand?': 'text', 'removal?': 'text' } as const;
const KM_AND_COST = numbers('loadedKm?', 'emptyKm?', 'zeroKm?', 'cost?');

const PLAN: Shape = {
  'version?': 'number',
  status: 'text',
  flows: [{ id: 'text', ...LANE, cargo: 'text', tonnes: 'number', ...JOB }],
  workings: {
    'unit?': 'text',
    emptyRuns: [{ 'group?': 'text', ...LANE, amount: 'number' }],
    chains: [{ 'group?': 'text', links: [LANE], intensity: 'number' }],
  },
  routes: [
    {
      id: 'text',
      kind: 'text',
      links: [{ ...LANE, cargo: 'text' }],
      ...numbers('utilization', 'intensity?'),
    },
  ],
  'shifts?': [
    {
      id: 'text',
      fleet: 'text',
      'truck?': 'text',
      'driver?': 'text',
      'route?': 'text',
      ...numbers('utilization?', 'leaveAt', 'backAt'),
      ...KM_AND_COST,
      'breaks?': [{ at: 'number' }],
      trips: [{ flow: 'text', ...numbers('tonnes', 'loadAt', 'unloadAt') }],
      'washes?': [numbers('at', 'minutes')],
      'driven?': [
        { ...LANE, cargo: 'text', 'order?': 'text', ...JOB, ...numbers('tonnes', 'loadAt', 'unloadAt') },
      ],
      'resume?': { point: 'text', at: 'number', 'cleanedFor?': 'text' },
      'out?': 'flag',
    },
  ],
  unassigned: [
    {
      'flow?': 'text',
      ...JOB,
      'from?': 'text',
      'to?': 'text',
      'cargo?': 'text',
      tonnes: 'number',
      'reason?': 'text',
      'message?': 'text',
    },
  ],
  totals: {
    ...numbers('trucks?', 'trips?', 'tonnes?', 'goodsCost?', 'loadedTonneKm?', 'emptyTonneKm?'),
    ...KM_AND_COST,
  },
  'lowerBound?': 'number',
  'changes?': [{ shift: 'text', message: 'text' }],
  'replannedAt?': 'number',
};

/**
 * Copies the contract's fields out of a plan from anywhere, so that the audit can rely on their types.
 * @throws BadInputError with every field that is missing or of the wrong type.
 */
export function readPlan(raw: unknown): ContractPlan {
  if (isObject(raw) && !('flows' in raw) && ('orders' in raw || 'demands' in raw || 'removals' in raw))
    throw new BadInputError([
      { path: '', message: 'This is a day to plan, not a plan. The day comes first, then its plan' },
    ]);
  const mistakes = new Mistakes();
  if (!isObject(raw)) mistakes.refuse('', `A plan must be an object, not ${describeValue(raw)}`);
  const plan = read(PLAN, raw, '', mistakes) as ContractPlan;
  if ((plan.version ?? 1) !== 1) mistakes.add('/version', `must be 1, not ${plan.version}`);
  mistakes.throwIfAny();
  return plan;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function read(shape: Shape, value: unknown, path: string, mistakes: Mistakes): unknown {
  const wrong = (what: string): void =>
    mistakes.add(path, value === undefined ? 'is required' : `must be ${what}, not ${describeValue(value)}`);
  if (shape === 'text') return typeof value === 'string' ? value : wrong('text');
  if (shape === 'number') return Number.isFinite(value) ? value : wrong('a finite number');
  if (shape === 'flag') return typeof value === 'boolean' ? value : wrong('true or false');
  if (Array.isArray(shape))
    return Array.isArray(value)
      ? value.map((item, index) => read(shape[0], item, `${path}/${index}`, mistakes))
      : wrong('a list');
  if (!isObject(value)) return wrong('an object');
  const copy: Record<string, unknown> = {};
  for (const [key, inner] of Object.entries(shape)) {
    const name = key.replace('?', '');
    if (name === key || (value[name] ?? null) !== null)
      copy[name] = read(inner, value[name], `${path}/${name}`, mistakes);
    else if (Array.isArray(inner)) copy[name] = [];
  }
  return copy;
}
