import { openDay, validateRequest } from '#contract';
import { planDay, runStage } from '#planning';

export const sum = (items, value = (item) => item) => items.reduce((total, item) => total + value(item), 0);

export const throughJson = (value) => JSON.parse(JSON.stringify(value));

export const lane = ({ from, to }) => `${from}>${to}`;

/** A table for each leg, from `{ 'A>B': km }`. A leg serves both ways unless its reverse is given. */
export const legs = (kmByLane) =>
  Object.entries(kmByLane).map(([name, km]) => {
    const [from, to] = name.split('>');
    return { from: [from], to: [to], km: [[km]] };
  });

/** Straight-line distances between points given as `{ id: [x, y] }`. */
export function plane(places) {
  const [ids, spots] = [Object.keys(places), Object.values(places)];
  const km = spots.map(([x, y]) => spots.map(([toX, toY]) => Math.hypot(toX - x, toY - y)));
  return [{ from: ids, to: ids, km }];
}

export const order = (name, tonnes, more) => {
  const [from, to] = name.split('>');
  return { id: name, from, to, tonnes, ...more };
};

export const requestOf = (fields, method = 'textbook') =>
  validateRequest({ version: 1, ...fields, options: { method, ...fields.options } });

export const textbook = (fields) => planDay(requestOf(fields));

export const optimal = (fields, context) => planDay(requestOf(fields, 'optimal'), context);

/** The day, and the results of the three stages that both methods share. */
export async function chained(fields) {
  const day = openDay(requestOf(fields));
  const results = {};
  for (const stage of ['transport', 'empty-runs', 'chains'])
    results[stage] = await runStage(stage, day, results);
  return { day, results };
}

export const kmOf = (day, { from, to }) => day.roads.km(day.pointIndex.get(from), day.pointIndex.get(to));

/** The tonnes that stay behind, by flow or demand, with their reason. */
export const leftBehind = ({ unassigned }) =>
  Object.fromEntries(
    unassigned.map(({ flow, demand, tonnes, reason }) => [flow ?? demand, [tonnes, reason]]),
  );

export function* permutations(items) {
  if (items.length === 0) yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of permutations(items.toSpliced(index, 1))) yield [item, ...rest];
  }
}

/** Loads that each end a kilometre short of the next one's start, around a circle. */
export function circle(links, tonnes = 20) {
  const places = {};
  const at = (angle) => [20 * Math.cos(angle), 20 * Math.sin(angle)];
  const orders = Array.from({ length: links }, (_, link) => {
    places[`A${link}`] = at((2 * Math.PI * link) / links);
    places[`B${link}`] = at((2 * Math.PI * (link + 1)) / links - 0.05);
    return order(`A${link}>B${link}`, tonnes);
  });
  return { distances: plane({ ...places, D: [0, 0] }), orders };
}
