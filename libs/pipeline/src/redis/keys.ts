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

  constructor(private readonly prefix: string) {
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

  /** Never exists. A write to it that changes nothing shows whether Redis takes writes. */
  get probe(): string {
    return `${this.shared}:probe`;
  }

  get haveHashTag(): boolean {
    return this.shared !== this.spread;
  }

  /** A key of each family, with the ACL pattern that opens it. */
  get samples(): { key: string; pattern: string }[] {
    const own = `${this.prefix}:ringhaul.`;
    const samples = [
      { key: `${own}requests:wait`, pattern: `${own}*` },
      { key: this.probe, pattern: `${own}*` },
    ];
    return [...samples, { key: this.plan('p')[0], pattern: `${own.replace(/[{}]/g, '')}*` }];
  }

  /** A channel, not a key. */
  get notices(): string {
    return `${this.shared}:notices`;
  }
}
