/** No queue may bear this name, or its keys would mix with the store's. */
export const STORE_NAME = 'ringhaul.store';

export type PlanKeys = [record: string, events: string, data: string, tasks: string];

/**
 * On Redis Cluster, the queues and the catalog share the slot of the prefix's hash tag. Each plan's keys are
 * tagged with its id instead, so that one script can change them together and plans spread over the nodes.
 */
export class Keys {
  private readonly shared: string;
  private readonly spread: string;

  constructor(prefix: string) {
    this.shared = `${prefix}:${STORE_NAME}`;
    this.spread = this.shared.replace(/[{}]/g, '');
  }

  plan(id: string): PlanKeys {
    const record = `${this.spread}:plan:{${id}}`;
    return [record, `${record}:events`, `${record}:data`, `${record}:tasks`];
  }

  catalog(owner: string): [due: string, listed: string, open: string] {
    return [this.due, `${this.shared}:listed:${owner}`, `${this.shared}:open:${owner}`];
  }

  get due(): string {
    return `${this.shared}:due`;
  }

  get searchers(): string {
    return `${this.shared}:searchers`;
  }

  get metrics(): string {
    return `${this.shared}:metrics`;
  }

  /** A channel, not a key. */
  get notices(): string {
    return `${this.shared}:notices`;
  }
}
