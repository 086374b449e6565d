interface Ticket {
  rank: number;
  admit(): void;
}

/**
 * Lets `count` pieces of work run at once, lowest rank first. One more may run if it outranks one of those,
 * so that small or urgent work never waits for long work to end.
 */
export class Slots {
  private readonly running = new Set<Ticket>();
  private readonly waiting: Ticket[] = [];

  constructor(private readonly count: number) {}

  async use<T>(rank: number, signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const ticket: Ticket = { rank, admit: () => {} };
    const wake = (): void => ticket.admit();
    signal.addEventListener('abort', wake);
    try {
      await new Promise<void>((resolve) => {
        ticket.admit = resolve;
        this.waiting.splice(this.waiting.findLastIndex((other) => other.rank <= rank) + 1, 0, ticket);
        this.admitNext();
      });
      signal.throwIfAborted();
      return await work();
    } finally {
      signal.removeEventListener('abort', wake);
      if (!this.running.delete(ticket)) this.waiting.splice(this.waiting.indexOf(ticket), 1);
      this.admitNext();
    }
  }

  private admitNext(): void {
    while (this.waiting.length > 0 && this.hasRoomFor(this.waiting[0].rank)) {
      const ticket = this.waiting.shift()!;
      this.running.add(ticket);
      ticket.admit();
    }
  }

  private hasRoomFor(rank: number): boolean {
    if (this.running.size !== this.count) return this.running.size < this.count;
    return [...this.running].some((ticket) => rank < ticket.rank);
  }
}
