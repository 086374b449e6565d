import { Validator } from 'class-validator/cjs/validation/Validator.js';
import { LIMITS } from '../limits.js';
import type { PlanRequest } from '../request.js';
import { faultOf, fieldsOf } from '../schema/field.js';
import { object, type Kind, type RequestClass } from '../schema/kinds.js';
import { PlanRequestDto } from '../schema/request-classes.js';
import type { Mistakes } from './mistakes.js';
import { nearestWord } from '../wording/near-miss.js';
import { pointerTo, quote } from '../wording/wording.js';

/** What is left of a value once its faulty parts are blanked. Lists keep their indices. */
export type Sound<T> = T extends (infer Item)[]
  ? (Sound<Item> | undefined)[]
  : T extends object
    ? { [Key in keyof T]?: Sound<T[Key]> }
    : T;

export type SoundRequest = Sound<PlanRequest>;

const validator = new Validator();

/** Holds each value against its own field, and copies the sound ones into plain objects. */
export function readShape(raw: unknown, mistakes: Mistakes): SoundRequest {
  const fault = object(PlanRequestDto).fault(raw);
  if (fault) mistakes.refuse('', `A request ${fault}`);
  return readObject(PlanRequestDto, raw as object, '', mistakes);
}

function readObject(
  type: RequestClass,
  raw: object,
  path: string,
  mistakes: Mistakes,
  isOpen = false,
): object {
  const fields = fieldsOf(type);
  const instance = new type() as Record<string, unknown>;
  const given: string[] = [];
  for (const name of Object.keys(raw)) {
    const value = (raw as Record<string, unknown>)[name];
    const field = fields.get(name);
    if (value === undefined || (name === '$schema' && path === '') || (isOpen && !field)) continue;
    if (!field) mistakes.add(pointerTo(path, name.slice(0, LIMITS.idLength)), unknownField(name, type));
    // Many serializers write null for a field that has no value.
    else if (value !== null || field.required || field.kind.keepsNull) {
      instance[name] = value;
      given.push(name);
    }
  }
  for (const { property, value } of validator.validateSync(instance)) {
    mistakes.add(pointerTo(path, property), faultOf(fields.get(property)!, value)!);
    instance[property] = undefined;
  }
  return Object.fromEntries(
    given
      .filter((name) => instance[name] !== undefined)
      .map((name) => [name, readInside(fields.get(name)!.kind, instance[name], `${path}/${name}`, mistakes)]),
  );
}

function readInside(
  { fields, items, isOpen }: Kind,
  value: unknown,
  path: string,
  mistakes: Mistakes,
): unknown {
  if (fields) return readObject(fields, value as object, path, mistakes, isOpen);
  if (!items) return value;
  const isLeaf = !items.fields && !items.items;
  const sound = (value as unknown[]).slice();
  for (let index = 0; index < sound.length; index++) {
    const fault = items.fault(sound[index]);
    if (fault) {
      mistakes.add(`${path}/${index}`, fault);
      sound[index] = undefined;
    } else if (!isLeaf) sound[index] = readInside(items, sound[index], `${path}/${index}`, mistakes);
  }
  return sound;
}

function unknownField(name: string, type: RequestClass): string {
  const known = [...fieldsOf(type).keys()];
  const near = nearestWord(name, known);
  const help = near ? `Did you mean ${quote(near)}?` : `The fields here are ${known.join(', ')}.`;
  return `${quote(name)} is not a known field. ${help}`;
}
