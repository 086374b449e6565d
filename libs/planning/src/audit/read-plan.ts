import { BadInputError, describeValue, Mistakes, PLAN_SHAPES, type Shape } from '#contract';
import type { ContractPlan } from './contract-plan.js';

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
  const plan = read(PLAN_SHAPES.Plan, raw, '', mistakes) as ContractPlan;
  if ((plan.version ?? 1) !== 1) mistakes.add('/version', `must be 1, not ${plan.version}`);
  mistakes.throwIfAny();
  return plan;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function read({ type, items, fields }: Shape, value: unknown, path: string, mistakes: Mistakes): unknown {
  const wrong = (what: string): void =>
    mistakes.add(path, value === undefined ? 'is required' : `must be ${what}, not ${describeValue(value)}`);
  if (type === 'string') return typeof value === 'string' ? value : wrong('text');
  if (type === 'number') return Number.isFinite(value) ? value : wrong('a finite number');
  if (type === 'boolean') return typeof value === 'boolean' ? value : wrong('true or false');
  if (items)
    return Array.isArray(value)
      ? value.map((item, index) => read(items, item, `${path}/${index}`, mistakes))
      : wrong('a list');
  if (!isObject(value)) return wrong('an object');
  const copy: Record<string, unknown> = {};
  for (const [name, field] of Object.entries(fields!)) {
    if (field.elsewhere === 'passed-over') continue;
    if (!field.elsewhere || (value[name] ?? null) !== null)
      copy[name] = read(field, value[name], `${path}/${name}`, mistakes);
    else if (field.items) copy[name] = [];
  }
  return copy;
}
