import Ajv from 'ajv/dist/2020.js';
import { validateSync } from 'class-validator';
import { OrderDto, requestJsonSchema } from '#contract';
import { sampleDays } from '../support/random-day.js';
import { fleet, mistakesOf, order, request } from './support.js';

const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(requestJsonSchema());

test('valid requests fit the schema', () => {
  const withNulls = request({ $schema: 'x', options: { method: null }, fleets: [fleet({ count: null })] });
  for (const day of [withNulls, ...sampleDays(100, 2)])
    expect([mistakesOf(day), fitsSchema(day)]).toEqual([[], true]);
});

test.each([
  { version: 2 },
  { extra: 1 },
  { orders: [order({ tonnes: undefined })] },
  { orders: [order({ tonnes: null })] },
  { orders: [order({ deliverBy: 'noon' })] },
  { fleets: [fleet({ capacityTonnes: 0 })] },
  { fleets: [fleet({ count: 1.5 })] },
  { options: { chains: 'tables' } },
  { distances: [{ from: ['A1'], to: ['B1'], km: [[-1]] }] },
])('the schema and the validation both refuse %j', (changes) => {
  expect(fitsSchema(request(changes))).toBe(false);
  expect(mistakesOf(request(changes))).toHaveLength(1);
});

test('the schema gives the defaults', () => {
  const { fleets, rules } = requestJsonSchema().properties;
  expect([fleets.items.properties.shiftMin.default, rules.properties.maxLinks.default]).toEqual([480, 4]);
});

test("the classes work with class-validator's own entry", () => {
  const errors = validateSync(Object.assign(new OrderDto(), order({ priority: 'high' })));
  expect(errors.map(({ property }) => property)).toEqual(['priority']);
});
