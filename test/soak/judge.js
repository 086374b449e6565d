import { isDeepStrictEqual } from 'node:util';
import { check } from 'ringhaul';
import { stagesOf } from '#planning';
import { isFinal } from '../support/api-client.js';
import { until } from '../support/processes.js';
import { REPLY_QUEUE } from './traffic.js';

/** The docs allow a plan to fail if one of its stages is hit this often. */
const HIT_TOO_OFTEN = /^5 workers were lost|crashed 3 times: the process was killed by SIGKILL/;

/** What is wrong with one request's events and plan. */
export async function findingsOf({ request, events, isCancelled }, plan) {
  const { state, error } = events.at(-1);
  const steps = events
    .filter(({ cost }) => cost === undefined)
    .map((each) => (each.state === 'running' ? each.stage : each.state));
  const stages = stagesOf(request).slice(0, state === 'done' ? undefined : steps.length - 2);
  const isExcused = state === 'cancelled' ? isCancelled : HIT_TOO_OFTEN.test(error?.detail);
  return [
    events.some(({ seq }, index) => seq !== index + 1) &&
      `its events are numbered ${events.map(({ seq }) => seq)}`,
    !isDeepStrictEqual(steps, ['queued', ...stages, state]) && `it went through ${steps}`,
    state !== 'done' && !isExcused && `it ended as ${state}: ${error?.detail}`,
    ...(state === 'done' ? (await check(request, plan)).faults : []),
  ].filter(Boolean);
}

async function listAll(traffic) {
  const items = [];
  for (let after = ''; after !== undefined;) {
    const page = await traffic.call(`/v1/plans?limit=500${after}`, 200);
    items.push(...page.items);
    after = page.next ? `&after=${page.next}` : undefined;
  }
  return items;
}

/** Holds the clients' book against what the service has, once the faults have ended. */
export async function judge(traffic) {
  const { accepted, messages } = traffic;
  const findings = [];
  const note = (name, texts) => findings.push(...texts.map((text) => `${name}: ${text}`));

  let replies;
  await until(async () => {
    replies = await traffic.onQueue(REPLY_QUEUE, (queue) => queue.getJobs('wait', 0, -1, true));
    return replies.filter(({ name }) => name === 'result').length >= messages.length;
  }, 'a result for each message').catch((error) => findings.push(error.message));

  const listed = await listAll(traffic);
  if (listed.length !== accepted.length + messages.length)
    findings.push(`${accepted.length + messages.length} requests have made ${listed.length} plans`);
  for (const { id, state } of listed.filter((status) => !isFinal(status))) note(id, [`it is still ${state}`]);

  for (const sent of accepted.filter(({ events }) => events.some(isFinal))) {
    const { state, replanOf } = listed.find(({ id }) => id === sent.id) ?? {};
    const plan = state === 'done' && (await traffic.call(`/v1/plans/${sent.id}/plan`, 200));
    if (state !== sent.events.at(-1).state) note(sent.id, [`its state has become ${state}`]);
    else note(sent.id, await findingsOf(sent, plan));
    if (replanOf !== sent.replanOf) note(sent.id, [`it is a replan of ${sent.replanOf}, not ${replanOf}`]);
    if (!isDeepStrictEqual(await traffic.follow(sent.id, []), sent.events))
      note(sent.id, ['its stored events are not those that its client saw']);
  }

  for (const { correlationId, request } of messages) {
    const own = replies.filter(({ data }) => data.correlationId === correlationId);
    const names = own.map(({ name }) => name).join(' ');
    const events = own.slice(0, -1).map(({ data }) => data);
    if (/^(progress )+result$/.test(names))
      note(correlationId, await findingsOf({ request, events }, own.at(-1).data.plan));
    else note(correlationId, [`its replies were: ${names}`]);
  }
  return { findings, listed };
}
