import { BadInputError, validateRequest } from '#contract';

/** A valid request, with some of its fields replaced. */
export const request = (changes) => ({
  version: 1,
  points: [{ id: 'Garage', lat: 52, lon: 19 }],
  distances: [
    {
      from: ['A1', 'Garage'],
      to: ['B1', 'Riverside'],
      km: [
        [5, 7],
        [3, null],
      ],
    },
  ],
  orders: [{ from: 'A1', to: 'B1', tonnes: 20 }],
  ...changes,
});

export const order = (changes) => ({ from: 'A1', to: 'B1', tonnes: 20, ...changes });

export const fleet = (changes) => ({ id: 'F', depot: 'Garage', capacityTonnes: 10, ...changes });

export function mistakesOf(input, read = validateRequest) {
  try {
    read(input);
  } catch (error) {
    if (error instanceof BadInputError) return error.errors;
    throw error;
  }
  return [];
}

export const mistake = (path, words) => ({ path, message: expect.stringContaining(words) });
