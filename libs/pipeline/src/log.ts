export const LOG_LEVELS = ['info', 'warn', 'error', 'silent'] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

type Fields = Record<string, unknown>;

/** One JSON object a line, on standard error. */
export class Log {
  constructor(
    private readonly least: LogLevel,
    private readonly fields: Fields = {},
  ) {}

  with(fields: Fields): Log {
    return new Log(this.least, { ...this.fields, ...fields });
  }

  info(message: string, fields?: Fields): void {
    this.write('info', message, fields);
  }

  warn(message: string, fields?: Fields): void {
    this.write('warn', message, fields);
  }

  error(message: string, error: unknown): void {
    this.write('error', message, { error: error instanceof Error ? (error.stack ?? error.message) : error });
  }

  private write(level: LogLevel, message: string, fields?: Fields): void {
    if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(this.least)) return;
    const line = { time: new Date(), level, message, pid: process.pid, ...this.fields, ...fields };
    process.stderr.write(`${JSON.stringify(line)}\n`);
  }
}
