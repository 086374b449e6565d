import { fieldsOf } from './field.js';
import { object, type JsonSchema, type Kind } from './kinds.js';
import { PlanRequestDto } from './request-classes.js';

/** The request's JSON Schema (draft 2020-12, as OpenAPI 3.1 uses it), with no references to resolve. */
export function requestJsonSchema(): JsonSchema {
  const schema = schemaOf(object(PlanRequestDto));
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Ringhaul plan request',
    description: 'One day to plan. Units are kilometres, minutes and tonnes.',
    ...schema,
    patternProperties: { '^\\$schema$': { description: 'For editors. Ringhaul passes over it.' } },
  };
}

function schemaOf(kind: Kind, takesNull = kind.keepsNull): JsonSchema {
  const schema = { ...kind.schema };
  if (kind.items) schema.items = schemaOf(kind.items);
  if (kind.fields) {
    const fields = [...fieldsOf(kind.fields)];
    schema.required = fields.filter(([, { required }]) => required).map(([name]) => name);
    schema.properties = Object.fromEntries(
      fields.map(([name, { kind, required, description, fallback }]) => [
        name,
        {
          description,
          ...schemaOf(kind, !required || kind.keepsNull),
          ...(fallback !== undefined && { default: fallback }),
        },
      ]),
    );
  }
  if (takesNull) {
    schema.type = [schema.type, 'null'].flat();
    if (Array.isArray(schema.enum)) schema.enum = [...schema.enum, null];
  }
  return schema;
}
