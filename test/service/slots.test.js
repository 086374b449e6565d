import { setImmediate as settle } from 'node:timers/promises';
import { rankOf } from '#pipeline/queues/rank';
import { Slots } from '#pipeline/processes/slots';

function bench(count) {
  const slots = new Slots(count);
  const running = new Map();
  return {
    add: (name, rank, signal = new AbortController().signal) =>
      slots.use(rank, signal, () => new Promise((end) => running.set(name, end))),
    async running(ended) {
      running.get(ended)?.();
      running.delete(ended);
      await settle();
      return [...running.keys()];
    },
  };
}

test('work runs by rank and then by arrival, and one more may run only if it outranks some that does', async () => {
  const work = bench(1);
  for (const name of ['large 1', 'large 2', 'large 3']) work.add(name, 9);
  expect(await work.running()).toEqual(['large 1']);
  for (const name of ['small 1', 'small 2']) work.add(name, 1);
  expect(await work.running()).toEqual(['large 1', 'small 1']);
  expect(await work.running('large 1')).toEqual(['small 1']);
  expect(await work.running('small 1')).toEqual(['small 2']);
  expect(await work.running('small 2')).toEqual(['large 2']);
});

test('work that is aborted while it waits never runs, and takes no slot', async () => {
  const work = bench(1);
  const abort = new AbortController();
  work.add('first', 1);
  const aborted = work.add('aborted', 1, abort.signal);
  work.add('last', 1);
  abort.abort(new Error('not wanted'));
  await expect(aborted).rejects.toThrow('not wanted');
  expect(await work.running()).toEqual(['first']);
  expect(await work.running('first')).toEqual(['last']);
});

test('priority counts for more than size, and days of a kind rank alike', () => {
  expect(rankOf(1, 1e12)).toBeLessThan(rankOf(0, 1));
  expect(rankOf(0, 200)).toBeLessThan(rankOf(0, 5000));
  expect(rankOf(0, 5000)).toBe(rankOf(0, 6000));
  expect(rankOf(100, 0)).toBe(1);
});
