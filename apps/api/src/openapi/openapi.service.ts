import { Injectable, type INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import {
  EVENT_SHAPE,
  jsonSchemasOf,
  MISTAKE_SHAPE,
  PLAN_SHAPES,
  PROBLEM_SHAPE,
  requestJsonSchema,
} from '#contract';
import { READING_SHAPE } from '#formats';
import { ref } from '../common/openapi.decorators.js';

/** Makes the OpenAPI document from the controllers. A handler's name is its `operationId`. */
@Injectable()
export class OpenApiService {
  document!: OpenAPIObject;

  describe(app: INestApplication): void {
    const head = new DocumentBuilder()
      .setOpenAPIVersion('3.1.0')
      .setTitle('Ringhaul')
      .setVersion('1')
      .setDescription(
        'Plans a day of bulk haulage. Routes under /v1 need a key only if the service has keys set.',
      )
      .addSecurity('bearer', { type: 'http', scheme: 'bearer' })
      .build();
    this.document = SwaggerModule.createDocument(app, head, {
      operationIdFactory: (_controller, handler) => handler,
      // Client generators make a class of each tag, so tags would move the methods of existing clients.
      autoTagControllers: false,
    });
    // These the API shares with the library and the queue messages, so they are no classes of its own.
    const shapes = {
      ...PLAN_SHAPES,
      Problem: PROBLEM_SHAPE,
      PlanEvent: EVENT_SHAPE,
      Mistake: MISTAKE_SHAPE,
      Reading: READING_SHAPE,
    };
    Object.assign(this.document.components!.schemas!, {
      PlanRequest: requestJsonSchema(),
      ReplanBody: replanBodySchema(),
      ...jsonSchemasOf(shapes, ref('').$ref),
    });
  }
}

/** A request's `replan`, whose `plan` may be left out, and the day if it has changed. */
function replanBodySchema(): object {
  const { replan } = requestJsonSchema().properties as Record<string, { properties: object }>;
  const request = { description: 'The day as it stands now, if it has changed.', ...ref('PlanRequest') };
  return { ...replan, type: 'object', required: ['now'], properties: { ...replan.properties, request } };
}
