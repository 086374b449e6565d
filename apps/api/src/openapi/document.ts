import { requestJsonSchema } from '#contract';
import { DAY_FORMATS, PLAN_FORMATS, type PlanFormat } from '#formats';
import { EXAMPLE_SIZES } from '#planning/example/example-day';
import { MAX_PRIORITY } from '#pipeline';
import { DECIMAL_SIGNS, FORMATS } from '../controllers/files.controller.js';
import { PAGE_SIZE } from '../controllers/plans.controller.js';
import { ANSWER_SCHEMAS, listOf, object, oneOf, orNull, ref, text, type Schema } from './schemas.js';

const answer = (description: string, schema: Schema, type = 'application/json'): Schema => ({
  description,
  content: { [type]: { schema } },
});

const problem = (description: string): Schema =>
  answer(description, ref('Problem'), 'application/problem+json');

const file = (description: string, formats: readonly PlanFormat[], json: Schema): Schema => ({
  description,
  content: Object.fromEntries(
    formats.map((format) => [PLAN_FORMATS[format].split(';')[0], format === 'json' ? { schema: json } : {}]),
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

/** By method, path and the name that client generators use. */
const OPERATIONS: Record<string, Schema> = {
  'post /v1/plans submitPlan': uploading(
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
  'get /v1/plans listPlans': keyed(
    'List plans, newest first',
    { 200: answer('One page.', object({ items: listOf(ref('PlanStatus')), next: orNull(text) })) },
    [
      parameter('query', 'after', text, 'The `next` of the page before.'),
      parameter('query', 'limit', whole(1, PAGE_SIZE.most), `By default ${PAGE_SIZE.usual}.`),
    ],
  ),
  'get /v1/plans/{id} getStatus': ofPlan('See where a plan stands', { 200: status }),
  'post /v1/plans/{id}/cancel cancelPlan': ofPlan('End the work, and keep no plan', { 200: status }),
  'post /v1/plans/{id}/stop stopSearch': ofPlan('End the search, and keep the best plan so far', {
    200: status,
  }),
  'delete /v1/plans/{id} deletePlan': ofPlan('Delete a plan, cancelling it first if need be', {
    204: { description: 'Deleted.' },
  }),
  'get /v1/plans/{id}/events followEvents': ofPlan(
    "Follow a plan's events",
    {
      200: answer('Server-sent events. Each `data` is a PlanEvent.', text, 'text/event-stream'),
      204: { description: 'The client has had the final event.' },
    },
    [parameter('header', 'Last-Event-ID', whole(0), 'The last event that the client has had.')],
  ),
  'get /v1/plans/{id}/request getRequest': ofPlan('Get the request as it was planned', {
    200: answer('The request.', ref('PlanRequest')),
  }),
  'get /v1/plans/{id}/plan getPlan': ofPlan(
    'Get the plan',
    { 200: file('The plan.', FORMATS, ref('Plan')), 409: problem('The state is not done.') },
    [
      format(FORMATS),
      parameter(
        'query',
        'decimal',
        oneOf(DECIMAL_SIGNS),
        'For csv. With comma, semicolons part the columns.',
      ),
    ],
  ),
  'post /v1/days readDay': uploading('Read and check a day, without planning it', {
    200: answer('The day as a request.', object({ request: ref('PlanRequest'), warnings })),
  }),
  'get /v1/examples/{size} getExample': keyed(
    'Get a made-up day',
    { 200: file('The day.', DAY_FORMATS, ref('PlanRequest')) },
    [
      parameter('path', 'size', oneOf(EXAMPLE_SIZES), 'How large a day.'),
      parameter('query', 'seed', whole(0), 'Another seed gives another day.'),
      format(DAY_FORMATS),
    ],
  ),
  'get /health getHealth': {
    summary: 'Check that Redis answers',
    responses: { 200: answer('It does.', object({ status: text })), 503: problem('It does not.') },
  },
  'get /metrics getMetrics': {
    summary: 'Get Prometheus metrics',
    responses: { 200: answer('The metrics.', text, 'text/plain') },
  },
  'get /config.json getConfig': {
    summary: "Get the page's settings",
    responses: {
      200: answer(
        'The settings.',
        object({ needsKey: { type: 'boolean' }, tileUrl: orNull(text), tileAttribution: orNull(text) }),
      ),
    },
  },
  'get /openapi.json getOpenApi': {
    summary: 'Get this document',
    responses: { 200: answer('The document.', object({})) },
  },
  'get /request.schema.json getRequestSchema': {
    summary: "Get the request's JSON Schema",
    responses: { 200: answer('The schema.', object({})) },
  },
};

export function openApiDocument(): Schema {
  const paths: Record<string, Schema> = {};
  for (const [route, operation] of Object.entries(OPERATIONS)) {
    const [method, path, operationId] = route.split(' ');
    (paths[path] ??= {})[method] = { operationId, ...operation };
  }
  const description =
    'Plans a day of bulk haulage. Routes under /v1 need a key only if the service has keys set.';
  return {
    openapi: '3.1.0',
    info: { title: 'Ringhaul', version: '1', description },
    paths,
    components: {
      securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
      schemas: { PlanRequest: requestJsonSchema(), ...ANSWER_SCHEMAS },
    },
  };
}
