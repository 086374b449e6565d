import { registerDecorator } from 'class-validator/cjs/register-decorator.js';
import type { Kind, RequestClass } from './kinds.js';

export interface Field {
  kind: Kind;
  required: boolean;
  description: string;
  fallback?: unknown;
}

const declared = new Map<unknown, Map<string, Field>>();

/** A class's fields, the inherited ones first. */
export function fieldsOf(type: RequestClass): ReadonlyMap<string, Field> {
  return declared.get(type)!;
}

export function faultOf({ kind, required }: Field, value: unknown): string | undefined {
  if (value === undefined) return required ? 'is required' : undefined;
  return kind.fault(value);
}

function declare(field: Field): PropertyDecorator {
  return ({ constructor: target }, key) => {
    const propertyName = String(key);
    if (!declared.has(target)) declared.set(target, new Map(declared.get(Object.getPrototypeOf(target))));
    declared.get(target)!.set(propertyName, field);
    registerDecorator({
      name: 'kind',
      target,
      propertyName,
      validator: { validate: (value: unknown) => faultOf(field, value) === undefined },
    });
  };
}

export const Needed = (kind: Kind, description: string): PropertyDecorator =>
  declare({ kind, description, required: true });

export const Optional = (kind: Kind, description: string, fallback?: unknown): PropertyDecorator =>
  declare({ kind, description, fallback, required: false });
