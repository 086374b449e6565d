// The shape of what Ringhaul hands out is written once, with these. Its TypeScript type, its JSON Schema and the
// reader of `ringhaul check` all follow from that.

export interface Shape<T = unknown> {
  type?: 'string' | 'number' | 'boolean' | 'array' | 'object';
  choices?: readonly (string | number)[];
  format?: string;
  items?: Shape;
  fields?: Fields;
  isNullable?: boolean;
  /** As a field: Ringhaul may leave it out. */
  isOptional?: boolean;
  /** As a field: what a plan from another planner need do about it. By default it must give it. */
  elsewhere?: 'may-lack' | 'passed-over';
  /** For the type checker alone. */
  readonly sample?: T;
}

type Fields = Record<string, Shape>;

export type TypeOf<S> = S extends Shape<infer T> ? T : never;

type IfOptional<S, Yes, No> = S extends { isOptional: true } ? Yes : No;
type Flat<T> = { [Key in keyof T]: T[Key] };
type ObjectOf<F> = Flat<
  { [Key in keyof F as IfOptional<F[Key], never, Key>]: TypeOf<F[Key]> } & {
    [Key in keyof F as IfOptional<F[Key], Key, never>]?: TypeOf<F[Key]>;
  }
>;

export const text: Shape<string> = { type: 'string' };
export const instant: Shape<string> = { type: 'string', format: 'date-time' };
export const number: Shape<number> = { type: 'number' };
export const flag: Shape<boolean> = { type: 'boolean' };
export const anything: Shape = {};

export const oneOf = <const T extends string | number>(choices: readonly T[]): Shape<T> => ({
  type: typeof choices[0] === 'string' ? 'string' : 'number',
  choices,
});

export const listOf = <T>(items: Shape<T>): Shape<T[]> => ({ type: 'array', items });

export const object = <F extends Fields>(fields: F): Shape<ObjectOf<F>> & { fields: F } => ({
  type: 'object',
  fields,
});

export const orNull = <T>(shape: Shape<T>): Shape<T | null> => ({ ...shape, isNullable: true });

export const optional = <T>(shape: Shape<T>): Shape<T> & { isOptional: true } => ({
  elsewhere: 'may-lack',
  ...shape,
  isOptional: true,
});

/** Ringhaul always gives this field, but takes a plan without it. */
export const usual = <T>(shape: Shape<T>): Shape<T> => ({ ...shape, elsewhere: 'may-lack' });

/** Ringhaul's own addition to the contract. Another planner may mean something else by the name. */
export const extra = <T>(shape: Shape<T>): Shape<T> => ({ ...shape, elsewhere: 'passed-over' });

/** A JSON Schema for each of the shapes. Where one holds another, it refers to that one under `base`. */
export function jsonSchemasOf(shapes: Fields, base: string): Record<string, object> {
  const nameOf = ({ fields }: Shape): string | undefined =>
    fields && Object.keys(shapes).find((name) => shapes[name].fields === fields);
  const inner = (shape: Shape): object => {
    const schema = nameOf(shape) ? { $ref: base + nameOf(shape) } : whole(shape);
    return shape.isNullable ? { anyOf: [schema, { type: 'null' }] } : schema;
  };
  const each = (fields: Fields, schemaOf: typeof inner): Record<string, object> =>
    Object.fromEntries(Object.entries(fields).map(([name, shape]) => [name, schemaOf(shape)]));
  // Objects are open to more fields, since later versions may add them.
  const whole = ({ type, format, choices, items, fields }: Shape): object => ({
    type,
    format,
    enum: choices,
    items: items && inner(items),
    required: fields && Object.keys(fields).filter((name) => !fields[name].isOptional),
    properties: fields && each(fields, inner),
  });
  return each(shapes, whole);
}
