import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '#planning/model/random';
import { cleanUp } from '../support/processes.js';
import { PROCESS_FAULTS, REDIS_FAULTS } from './faults.js';
import { judge } from './judge.js';
import { startRig } from './rig.js';
import { Traffic } from './traffic.js';

const DISPATCHERS = 6;
const MEAN_GAP_MS = 700;

function tally(values) {
  const counts = {};
  for (const value of values.toSorted()) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}

/** Deals the kinds of fault like cards, so that even a short run has each of them. */
function* dealt(kinds, random) {
  for (;;) {
    const deck = Object.keys(kinds);
    while (deck.length > 0) yield deck.splice(random.below(deck.length), 1)[0];
  }
}

/**
 * Faults of processes and of Redis come side by side, so they overlap. The seed fixes their order and length, and the
 * requests. Where they strike in a plan's life depends on the machine.
 */
export async function soak({ faults, seed, onFault = () => {} }) {
  const random = new Random(seed);
  const fork = () => new Random(random.below(2 ** 30));
  const rig = await startRig();
  const traffic = new Traffic(rig);
  const { findings, errors, failedStarts } = rig.notes;
  const noted = (error) => void findings.push(error.message);
  const struck = [];

  async function strike(kinds, count, random) {
    const deck = dealt(kinds, random);
    for (let left = count; left > 0 && findings.length === 0; left--) {
      await sleep(2 * MEAN_GAP_MS * random.next());
      const kind = deck.next().value;
      await kinds[kind](rig, random.next(), random.next());
      onFault(struck.push(kind), kind, traffic.accepted.length + traffic.messages.length);
    }
  }

  try {
    const dispatching = Array.from({ length: DISPATCHERS }, (_, index) =>
      traffic.dispatch(`dispatcher ${index + 1}`, fork()).catch(noted),
    );
    await Promise.all([
      strike(PROCESS_FAULTS, Math.ceil(faults / 2), fork()).catch(noted),
      strike(REDIS_FAULTS, Math.floor(faults / 2), fork()).catch(noted),
    ]);
    traffic.isOpen = false;
    await Promise.all(dispatching);
    const { findings: found, listed } = await judge(traffic);
    await rig.close();
    return {
      faults: tally(struck),
      requests: {
        all: listed.length,
        replans: listed.filter(({ replannedAt }) => replannedAt !== undefined).length,
        messages: traffic.messages.length,
      },
      states: tally(listed.map(({ state }) => state)),
      loggedErrors: tally(errors.map(({ message, error }) => `${message}: ${String(error).split('\n')[0]}`)),
      failedStarts: tally(failedStarts.map((text) => text.trim().split('\n').at(-1))),
      findings: [...findings, ...found],
    };
  } finally {
    await rig.close();
    await cleanUp();
  }
}
