import { jsonOf, RoadServer, type ServerOptions } from './road-server.js';
import type { RoadServerError } from './router.js';
import type { Action, Outcome, ValhallaEngine } from './valhalla-engine.js';

/** A Valhalla server, over its HTTP API. */
export class ValhallaServer implements ValhallaEngine {
  /** The default `max_matrix_location_pairs`. */
  readonly limits = { legs: 2500, points: 250 };
  readonly atOnce = 4;
  readonly mapName = "the Valhalla server's map";
  hasSpeedPenaltyFactor = false;
  private readonly server: RoadServer;

  static async connect(
    address: string,
    options: ServerOptions,
    signal: AbortSignal = new AbortController().signal,
  ): Promise<ValhallaServer> {
    const engine = new ValhallaServer(address, options);
    // A gateway may not pass this route on, and its server then counts as old.
    const status = jsonOf<{ version?: unknown }>(
      await engine.server.send(engine.urlOf('status'), signal, {}),
    );
    const [version] = /^\d+\.\d+\.\d+/.exec(String(status?.version)) ?? ['0'];
    engine.hasSpeedPenaltyFactor = version.localeCompare('3.6.2', 'en', { numeric: true }) >= 0;
    return engine;
  }

  private constructor(address: string, options: ServerOptions) {
    // A truck matrix over a region takes far longer than one of OSRM's.
    this.server = new RoadServer('Valhalla', address, { timeoutMs: 120_000, ...options });
  }

  async ask(action: Action, query: object, signal: AbortSignal): Promise<Outcome> {
    const reply = await this.server.send(this.urlOf(action), signal, query);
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

  private urlOf(action: string): string {
    const { origin, pathname, search } = this.server.url;
    return `${origin}${pathname.replace(/\/+$/, '')}/${action}${search}`;
  }
}
