import Ajv from 'ajv/dist/2020.js';
import { requestJsonSchema } from '#contract';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, startService } from '../support/service.js';
import { town } from './helpers.js';

let client, document;

beforeAll(async () => {
  client = new ApiClient(await startService());
  document = (await client.call('/openapi.json')).body;
});
afterAll(cleanUp);

/** Clients that were generated from the document call these by name. */
const OPERATIONS = {
  submitPlan: 'post /v1/plans',
  replan: 'post /v1/plans/{id}/replan',
  listPlans: 'get /v1/plans',
  getStatus: 'get /v1/plans/{id}',
  deletePlan: 'delete /v1/plans/{id}',
  cancelPlan: 'post /v1/plans/{id}/cancel',
  stopSearch: 'post /v1/plans/{id}/stop',
  followEvents: 'get /v1/plans/{id}/events',
  getRequest: 'get /v1/plans/{id}/request',
  getPlan: 'get /v1/plans/{id}/plan',
  readDay: 'post /v1/days',
  getExample: 'get /v1/examples/{size}',
  getHealth: 'get /health',
  getMetrics: 'get /metrics',
  getConfig: 'get /config.json',
  getOpenApi: 'get /openapi.json',
  getRequestSchema: 'get /request.schema.json',
};

function mistakesAgainst(schema, value) {
  const validate = new Ajv({ strict: false, validateFormats: false }).compile({
    ...schema,
    components: document.components,
  });
  return validate(value) ? [] : validate.errors;
}

test("the request's schema is published by itself and in the OpenAPI document", async () => {
  const schema = JSON.parse(JSON.stringify(requestJsonSchema()));
  expect((await client.call('/request.schema.json')).body).toEqual(schema);
  expect(document.components.schemas.PlanRequest).toEqual(schema);
});

test('each operation has a summary, and each schema is valid', () => {
  for (const { summary } of Object.values(document.paths).flatMap(Object.values))
    expect(summary).toBeTruthy();
  const ajv = new Ajv({ strict: false });
  for (const schema of Object.values(document.components.schemas))
    expect([ajv.validateSchema(schema), ajv.errors]).toEqual([true, null]);
});

test('every operation answers as the document says', async () => {
  const body = JSON.stringify(town());
  const id = await client.submit(town());
  for (const event of await client.events(id))
    expect(mistakesAgainst({ $ref: '#/components/schemas/PlanEvent' }, event)).toEqual([]);

  const operations = Object.entries(document.paths)
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
    )
    .sort((a, b) => (a.method === 'delete') - (b.method === 'delete'));
  const named = operations.map(({ operationId, method, path }) => [operationId, `${method} ${path}`]);
  expect(Object.fromEntries(named)).toMatchObject(OPERATIONS);
  for (const { path, method, requestBody, responses, parameters = [] } of operations) {
    const answer = await client.call(path.replace('{id}', id).replace('{size}', 'town'), {
      method,
      body: path.endsWith('/replan') ? '{"now":"10:00"}' : requestBody && body,
    });
    const type = answer.headers.get('content-type')?.split(';')[0];
    const inPath = parameters.filter((each) => each.in === 'path').map(({ name }) => `{${name}}`);
    expect({
      path,
      inPath,
      status: String(answer.status),
      mistakes: type ? mistakesAgainst(responses[answer.status].content[type].schema, answer.body) : [],
    }).toEqual({
      path,
      inPath: path.match(/\{\w+\}/g) ?? [],
      status: Object.keys(responses)[0],
      mistakes: [],
    });
  }
});
