import { ApiOperation, type ApiOperationOptions } from '@nestjs/swagger';
import { EXAMPLE_SIZES } from '#planning/example/example-day';
import { MAX_PRIORITY } from '#pipeline';
import { CONTENT_TYPES, DAY_FORMATS, FORMATS, type PlanFormat } from '../files/formats.js';
import { listOf, object, oneOf, orNull, ref, text, type Schema } from './schemas.js';

export const PAGE_SIZE = { usual: 50, most: 500 };

const answer = (description: string, schema: Schema, type = 'application/json'): Schema => ({
  description,
  content: { [type]: { schema } },
});

const problem = (description: string): Schema =>
  answer(description, ref('Problem'), 'application/problem+json');

const file = (description: string, formats: readonly PlanFormat[], json: Schema): Schema => ({
  description,
  content: Object.fromEntries(
    formats.map((format) => [CONTENT_TYPES[format], format === 'json' ? { schema: json } : {}]),
  ),
});

const parameter = (place: string, name: string, schema: Schema, description: string): Schema => ({
  in: place,
  name,
  required: place === 'path',
  schema,
  description,
});

const whole = (minimum: number, maximum?: number): Schema => ({ type: 'integer', minimum, maximum });
const format = (formats: readonly string[]): Schema =>
  parameter('query', 'format', oneOf(formats), 'By default json.');

const keyed = (summary: string, responses: Schema, parameters: Schema[] = []): Schema => ({
  summary,
  parameters,
  security: [{ bearer: [] }],
  responses: {
    ...responses,
    401: problem('The key is missing or wrong.'),
    default: problem('Any other failure.'),
  },
});

const ofPlan = (summary: string, responses: Schema, parameters: Schema[] = []): Schema =>
  keyed(summary, { ...responses, 404: problem('This key has no such plan.') }, [
    parameter('path', 'id', text, "The plan's id."),
    ...parameters,
  ]);

const uploading = (summary: string, responses: Schema, parameters?: Schema[]): Schema => ({
  ...keyed(
    summary,
    { ...responses, 400: problem('Every mistake, in errors.'), 413: problem('Too large.') },
    parameters,
  ),
  requestBody: {
    required: true,
    content: {
      'application/json': { schema: ref('PlanRequest') },
      'multipart/form-data': { schema: object({ files: listOf({ type: 'string', format: 'binary' }) }) },
    },
  },
});

const status = answer("The plan's status.", ref('PlanStatus'));
const warnings = listOf(ref('Warning'));

const OPERATIONS = {
  submitPlan: uploading(
    'Queue a day for planning',
    {
      202: answer('Accepted.', { allOf: [ref('PlanStatus'), object({ warnings })] }),
      422: problem('The Idempotency-Key was first sent with another request.'),
      429: problem('This key has too many plans queued.'),
    },
    [
      parameter('query', 'priority', whole(-MAX_PRIORITY, MAX_PRIORITY), 'Higher goes first. By default 0.'),
      parameter('header', 'Idempotency-Key', text, 'The same key and request give the same plan.'),
    ],
  ),
  listPlans: keyed(
    'List plans, newest first',
    { 200: answer('One page.', object({ items: listOf(ref('PlanStatus')), next: orNull(text) })) },
    [
      parameter('query', 'after', text, 'The `next` of the page before.'),
      parameter('query', 'limit', whole(1, PAGE_SIZE.most), `By default ${PAGE_SIZE.usual}.`),
    ],
  ),
  getStatus: ofPlan('See where a plan stands', { 200: status }),
  cancelPlan: ofPlan('End the work, and keep no plan', { 200: status }),
  stopSearch: ofPlan('End the search, and keep the best plan so far', { 200: status }),
  deletePlan: ofPlan('Delete a plan, cancelling it first if need be', { 204: { description: 'Deleted.' } }),
  followEvents: ofPlan(
    "Follow a plan's events",
    {
      200: answer('Server-sent events. Each `data` is a PlanEvent.', text, 'text/event-stream'),
      204: { description: 'The client has had the final event.' },
    },
    [parameter('header', 'Last-Event-ID', whole(0), 'The last event that the client has had.')],
  ),
  getRequest: ofPlan('Get the request as it was planned', {
    200: answer('The request.', ref('PlanRequest')),
  }),
  getPlan: ofPlan(
    'Get the plan',
    { 200: file('The plan.', FORMATS, ref('Plan')), 409: problem('The state is not done.') },
    [format(FORMATS)],
  ),
  readDay: uploading('Read and check a day, without planning it', {
    200: answer('The day as a request.', object({ request: ref('PlanRequest'), warnings })),
  }),
  getExample: keyed('Get a made-up day', { 200: file('The day.', DAY_FORMATS, ref('PlanRequest')) }, [
    parameter('path', 'size', oneOf(EXAMPLE_SIZES), 'How large a day.'),
    parameter('query', 'seed', whole(0), 'Another seed gives another day.'),
    format(DAY_FORMATS),
  ]),
  getHealth: {
    summary: 'Check that Redis answers',
    responses: { 200: answer('It does.', object({ status: text })), 503: problem('It does not.') },
  },
  getMetrics: {
    summary: 'Get Prometheus metrics',
    responses: { 200: answer('The metrics.', text, 'text/plain') },
  },
  getConfig: {
    summary: "Get the page's settings",
    responses: {
      200: answer(
        'The settings.',
        object({ needsKey: { type: 'boolean' }, tileUrl: orNull(text), tileAttribution: orNull(text) }),
      ),
    },
  },
  getRequestSchema: {
    summary: "Get the request's JSON Schema",
    responses: { 200: answer('The schema.', object({})) },
  },
};

/** Ties a route to its description, which stands here to keep the controllers short. */
export const Described = (operationId: keyof typeof OPERATIONS): MethodDecorator =>
  ApiOperation({ operationId, ...OPERATIONS[operationId] } as ApiOperationOptions);
