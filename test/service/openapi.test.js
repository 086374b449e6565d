import { RequestMethod } from '@nestjs/common';
import Ajv from 'ajv/dist/2020.js';
import { requestJsonSchema } from '#contract';
import { ApiModule } from '../../dist/apps/api/src/api.module.js';
import { ApiClient } from '../support/api-client.js';
import { cleanUp, startService } from '../support/service.js';
import { town } from './helpers.js';

let client, document;

beforeAll(async () => {
  client = new ApiClient(await startService());
  document = (await client.call('/openapi.json')).body;
});
afterAll(cleanUp);

function servedRoutes() {
  const pathOf = (target) => Reflect.getMetadata('path', target);
  return Reflect.getMetadata('controllers', ApiModule).flatMap((controller) =>
    Object.getOwnPropertyNames(controller.prototype)
      .map((name) => controller.prototype[name])
      .filter((handler) => Reflect.hasMetadata('method', handler))
      .map((handler) => {
        const parts = [controller, handler].map(pathOf).filter((part) => part !== '/');
        const method = RequestMethod[Reflect.getMetadata('method', handler)].toLowerCase();
        return `${method} /${parts.join('/').replace(/:(\w+)/, '{$1}')}`;
      }),
  );
}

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
  expect(operations.map(({ method, path }) => `${method} ${path}`).sort()).toEqual(servedRoutes().sort());
  for (const { path, method, requestBody, responses, parameters = [] } of operations) {
    const answer = await client.call(path.replace('{id}', id).replace('{size}', 'town'), {
      method,
      body: requestBody && body,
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
