import { jsonOf, RoadServer, type ServerOptions } from './road-server.js';
import type { RoadServerError } from './router.js';
import type { Action, Outcome, ValhallaEngine } from './valhalla-engine.js';

/** A Valhalla server, over its HTTP API. */
export class ValhallaServer implements ValhallaEngine {
  /** The default `max_matrix_location_pairs`. */
  readonly limits = { legs: 2500, points: 250 };
  readonly atOnce = 4;
  readonly mapName = "the Valhalla server's map";
  private readonly server: RoadServer;

  constructor(address: string, options: ServerOptions) {
    // A truck matrix over a region takes far longer than one of OSRM's.
    this.server = new RoadServer('Valhalla', address, { timeoutMs: 120_000, ...options });
  }

  async ask(action: Action, query: object, signal: AbortSignal): Promise<Outcome> {
    const { origin, pathname, search } = this.server.url;
    const url = `${origin}${pathname.replace(/\/+$/, '')}/${action}${search}`;
    const reply = await this.server.send(url, signal, query);
    if (reply.status === 200 && action === 'tile') return { answer: reply.body };
    const answer = jsonOf<{ error_code?: unknown; error?: unknown }>(reply);
    if (typeof answer?.error_code === 'number')
      return { code: answer.error_code, message: String(answer.error) };
    if (reply.status === 200 && answer) return { answer };
    throw this.failure(`answered HTTP ${reply.status}, and not as Valhalla does`);
  }

  failure(what: string): RoadServerError {
    return this.server.failure(what);
  }
}
