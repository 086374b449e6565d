import { setTimeout as sleep } from 'node:timers/promises';
import { until } from './processes.js';

export const isFinal = ({ state }) => ['done', 'failed', 'cancelled'].includes(state);

/** Talks to the API as an integration would. */
export class ApiClient {
  constructor({ url }, key) {
    this.url = url;
    this.headers = key ? { authorization: `Bearer ${key}` } : {};
  }

  fetch(path, { headers, ...init } = {}) {
    return fetch(this.url + path, { ...init, headers: { ...this.headers, ...headers } });
  }

  /** Gives `{status, headers, body}`, with a JSON body parsed. */
  async call(path, init) {
    const response = await this.fetch(path, init);
    const isJson = /json/.test(response.headers.get('content-type'));
    return {
      status: response.status,
      headers: response.headers,
      body: await (isJson ? response.json() : response.text()),
    };
  }

  post(request, { query = '', headers } = {}) {
    const init = { method: 'POST', body: JSON.stringify(request) };
    return this.call(`/v1/plans${query}`, {
      ...init,
      headers: { 'content-type': 'application/json', ...headers },
    });
  }

  /** Gives the id. */
  async submit(request, options) {
    const { status, body } = await this.post(request, options);
    if (status !== 202) throw new Error(`Not accepted: ${JSON.stringify(body)}`);
    return body.id;
  }

  async status(id) {
    return (await this.call(`/v1/plans/${id}`)).body;
  }

  async plan(id) {
    return (await this.call(`/v1/plans/${id}/plan`)).body;
  }

  async request(id) {
    return (await this.call(`/v1/plans/${id}/request`)).body;
  }

  replan(id, news, { query = '', headers } = {}) {
    return this.call(`/v1/plans/${id}/replan${query}`, {
      method: 'POST',
      body: JSON.stringify(news),
      headers,
    });
  }

  async act(id, action) {
    return (await this.call(`/v1/plans/${id}/${action}`, { method: 'POST' })).body;
  }

  /** Resolves with the first status that passes `test`. */
  reached(id, test = isFinal) {
    return until(async () => {
      const status = await this.status(id);
      if (isFinal(status) && !test(status)) throw new Error(`Ended too soon: ${JSON.stringify(status)}`);
      return test(status) && status;
    }, `plan ${id} to pass ${test}`);
  }

  /** The events of one connection, each with its `seq`. */
  async *stream(id, after, signal) {
    const response = await this.fetch(`/v1/plans/${id}/events`, {
      headers: after ? { 'last-event-id': after } : {},
      signal,
    });
    if (response.status !== 200) throw new Error(`The stream answered ${response.status}`);
    let rest = '';
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const blocks = (rest + text).split('\n\n');
      rest = blocks.pop();
      for (const block of blocks.filter((each) => !each.startsWith(':'))) {
        const [, seq, data] = /^id: (\d+)\ndata: (.*)$/.exec(block);
        yield { seq: Number(seq), ...JSON.parse(data) };
      }
    }
  }

  /** All events up to the final one. Like an EventSource, it resumes after a break. */
  async events(id, events = []) {
    for (let breaks = 0; !events.some(isFinal); breaks++) {
      try {
        for await (const event of this.stream(id, events.at(-1)?.seq)) events.push(event);
      } catch (error) {
        if (breaks > 600) throw error;
        await sleep(100);
      }
    }
    return events;
  }
}
