import { printable } from '#formats/text/printable';

const TICK_MS = 250;

/** Lines at the foot of a terminal that are drawn again and again. In a pipe or a log they are left out. */
export class LiveLines {
  private readonly stream = process.stderr;
  private readonly isLive = this.stream.isTTY && process.env.TERM !== 'dumb';
  private readonly ticker = setInterval(() => this.draw(), TICK_MS).unref();
  private height = 0;

  constructor(private readonly lines: () => string[]) {}

  draw(): void {
    if (!this.isLive) return;
    // A line that wrapped or scrolled away could not be erased.
    const [width, height] = [(this.stream.columns || 80) - 1, (this.stream.rows || 24) - 1];
    const lines = this.lines().slice(0, height);
    this.stream.write(this.eraser() + lines.map((line) => `${printable(line).slice(0, width)}\n`).join(''));
    this.height = lines.length;
  }

  /** Writes text that stays, above the live lines. */
  print(text: string): void {
    this.stream.write(this.eraser() + text);
    this.height = 0;
  }

  close(): void {
    clearInterval(this.ticker);
    this.print('');
  }

  private eraser(): string {
    return this.height > 0 ? `\x1b[${this.height}F\x1b[J` : '';
  }
}
