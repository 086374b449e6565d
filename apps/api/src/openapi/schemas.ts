import { METHODS, REASONS, requestJsonSchema, STAGES } from '#contract';
import { ref } from '../common/openapi.decorators.js';

type Schema = Record<string, unknown>;

const text: Schema = { type: 'string' };
const listOf = (items: Schema): Schema => ({ type: 'array', items });
const oneOf = (choices: readonly string[]): Schema => ({ type: 'string', enum: choices });
const orNull = (schema: Schema): Schema => ({ anyOf: [schema, { type: 'null' }] });

/** Open to more fields, since later versions may add them. */
const object = (required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

const number: Schema = { type: 'number' };
const time: Schema = { type: 'string', format: 'date-time' };
const numbers = (...names: string[]): Record<string, Schema> =>
  Object.fromEntries(names.map((name) => [name, number]));

const lane = { from: text, to: text };
const state = oneOf(['queued', 'running', 'done', 'failed', 'cancelled']);
const stage = orNull(oneOf(STAGES));
const status = oneOf(['complete', 'partial']);
const figures = numbers('cost', 'lowerBound', 'trucks');

const shift = object({
  id: text,
  fleet: text,
  route: text,
  ...numbers('utilization', 'leaveAt', 'backAt', 'loadedKm', 'emptyKm', 'zeroKm', 'cost', 'waitMin'),
  breaks: listOf(object({ at: number })),
  trips: listOf(object({ flow: text, ...numbers('tonnes', 'loadAt', 'unloadAt') })),
});

const route = object(
  {
    id: text,
    kind: oneOf(['pendulum', 'ring']),
    links: listOf(object({ ...lane, cargo: text })),
    utilization: number,
  },
  { intensity: number },
);

const workings = object({
  unit: oneOf(['trips', 'tonnes']),
  emptyRuns: listOf(object({ group: text, ...lane, amount: number })),
  chains: listOf(object({ group: text, links: listOf(object(lane)), intensity: number })),
});

const unassigned = object(
  { tonnes: number, reason: oneOf(REASONS), message: text },
  { flow: text, demand: text, to: text, cargo: text },
);

/** The shapes that the API shares with the library and the queue messages. */
export const contractSchemas = (): Record<string, Schema> => ({
  PlanRequest: requestJsonSchema(),
  Problem: object(
    { type: text, title: text, status: number },
    { detail: text, errors: listOf(object({ path: text, message: text }, { place: text })) },
  ),
  Warning: object({ code: text, message: text }),
  Totals: object(
    numbers('trucks', 'trips', 'tonnes', 'loadedKm', 'emptyKm', 'zeroKm', 'cost'),
    numbers('loadedTonneKm', 'emptyTonneKm'),
  ),
  PlanEvent: object({ state, stage, at: time }, { ...figures, error: ref('Problem') }),
  Plan: object(
    {
      version: { const: 1 },
      method: oneOf(METHODS),
      status,
      flows: listOf(object({ id: text, ...lane, cargo: text, tonnes: number }, { demand: text })),
      workings,
      routes: listOf(route),
      shifts: listOf(shift),
      unassigned: listOf(unassigned),
      totals: ref('Totals'),
      lowerBound: orNull(number),
      warnings: listOf(ref('Warning')),
    },
    { name: text, stoppedBy: text, comparison: object({}), bays: listOf(object({ point: text })) },
  ),
});
