import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { requestJsonSchema } from '#contract';
import { ANSWER_SCHEMAS } from './schemas.js';

export function openApiDocument(app: INestApplication): object {
  const base = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('Ringhaul')
    .setDescription(
      'Plans a day of bulk haulage. Routes under /v1 need a key only if the service has keys set.',
    )
    .setVersion('1')
    .addSecurity('bearer', { type: 'http', scheme: 'bearer' })
    .build();
  const document = SwaggerModule.createDocument(app, base, { autoTagControllers: false });
  const schemas = { PlanRequest: requestJsonSchema(), ...ANSWER_SCHEMAS };
  return { ...document, components: { ...document.components, schemas } };
}
