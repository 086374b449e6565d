import { readFileSync } from 'node:fs';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { openDay } from '#contract';
import { auditPlan, exampleDay } from '#planning';
import { isFinal } from '../support/api-client.js';
import { childrenOf, cleanUp, isAlive, until } from '../support/processes.js';

export const TEXTBOOK_STAGES = ['transport', 'empty-runs', 'chains', 'checks'];

export const town = (options = { method: 'textbook' }, seed = 1) => ({
  ...exampleDay('town', seed),
  options,
});

/** A day whose search goes on until a test ends it. */
export const endlessDay = () => ({ ...exampleDay('city'), options: { timeLimitSec: 3000 } });

export const faultsOf = (request, plan) => auditPlan(openDay(request), plan).faults;

export const costsIn = (events) => events.map(({ cost }) => cost).filter((cost) => cost !== undefined);

/** No event is lost or repeated, each stage begins once, and exactly one final state comes last. */
export function expectWholeLog(events, stages, state = 'done') {
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, index) => index + 1));
  const steps = events
    .filter(({ cost }) => cost === undefined)
    .map((event) => (event.state === 'running' ? event.stage : event.state));
  expect(steps).toEqual(['queued', ...stages, state]);
  expect(isFinal(events.at(-1))).toBe(true);
}

const closers = [];

/** Also closes what the helpers of this file have opened. */
export async function cleanUpAll() {
  for (const close of closers.splice(0).reverse()) await close();
  await cleanUp();
}

export function atCleanUp(close) {
  closers.push(close);
}

export function connect({ url }) {
  const connection = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  atCleanUp(() => connection.disconnect());
  return connection;
}

export const queueOf = (connection, name, prefix) =>
  new Queue(name, { connection, prefix }).on('error', () => {});

/** Another system, with a plain BullMQ client. `replies` holds every job that its queue has had. */
export function otherSystem(connection, { replyTo = 'dispatch', prefix } = {}) {
  const requests = queueOf(connection, 'ringhaul.requests', prefix);
  const replies = [];
  const listener = new Worker(replyTo, async ({ name, data }) => void replies.push({ name, ...data }), {
    connection,
    prefix,
    runRetryDelay: 200,
  }).on('error', () => {});
  atCleanUp(() => listener.close(true));
  return {
    requests,
    replies,
    send: (correlationId, request, more) =>
      requests.add('plan', { request, replyTo, correlationId, ...more }),
    async answerTo(correlationId) {
      const own = () => replies.filter((reply) => reply.correlationId === correlationId);
      await until(() => own().some(({ name }) => name === 'result'), `the result of ${correlationId}`);
      return { progress: own().slice(0, -1), result: own().at(-1) };
    },
  };
}

/** Holds a worker in whatever stage it takes next, by suspending its solver processes. Gives their ids. */
export function freezeSolvers(worker) {
  const solvers = childrenOf(worker.pid);
  for (const pid of solvers) process.kill(pid, 'SIGSTOP');
  atCleanUp(() => thaw(solvers));
  return solvers;
}

export function thaw(solvers) {
  for (const pid of solvers.filter(isAlive)) process.kill(pid, 'SIGCONT');
}

/** Whatever Redis holds but for the bookkeeping that each queue, and the service, has once. */
export async function leftovers(redis) {
  const fixed = /:(meta|id|events|marker|stalled-check|stalled|pc)$/;
  const isFixed = (key) => (key.includes('.store:') ? /:(metrics|searchers)$/.test(key) : fixed.test(key));
  return (await redis.call('keys', '*')).filter((key) => !isFixed(key)).sort();
}

export const healthIs = (client, status) =>
  until(async () => (await client.call('/health')).status === status);

/** The first block of code in a page of the docs that has `text` in it. */
export function exampleIn(page, text) {
  const markdown = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  return [...markdown.matchAll(/^```\w*\r?\n(.*?)^```/gms)]
    .map(([, code]) => code)
    .find((code) => code.includes(text));
}
