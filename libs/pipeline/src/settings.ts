import { availableParallelism } from 'node:os';
import { BadInputError, STAGES, type InputMistake, type Stage } from '#contract';
import { LOG_LEVELS, type LogLevel } from './log.js';
import { readRedisAddress } from './redis-address.js';

/** A class, so that Nest can inject it. `readSettings` gives its one value. */
export abstract class Settings {
  abstract redisUrl?: string;
  abstract prefix: string;
  abstract dataDir: string;
  abstract host: string;
  abstract port: number;
  abstract apiKeys: string[];
  abstract stages: Stage[];
  abstract threads: number;
  abstract solverMemoryMb: number;
  abstract retentionDays: number;
  abstract maxQueuedPlans: number;
  /** Of these three, at most one is set. */
  abstract mapFile?: string;
  abstract valhallaUrl?: string;
  abstract osrmUrl?: string;
  abstract tileUrl?: string;
  abstract tileAttribution?: string;
  abstract logLevel: LogLevel;
}

/** Command-line flags, as typed. Each wins over its variable. */
export type Flags = Partial<
  Record<'redis' | 'data' | 'host' | 'port' | 'stages' | 'threads' | 'map' | 'valhalla' | 'osrm', string>
>;

/** `parse` gives undefined for a bad value. Mistakes never quote the value: URLs and keys hold secrets. */
interface Form<T> {
  expected: string;
  parse(text: string): T | undefined;
}

const text: Form<string> = { expected: 'text', parse: (value) => value };

const matching = (pattern: RegExp, expected: string): Form<string> => ({
  expected,
  parse: (value) => (pattern.test(value) ? value : undefined),
});

const whole = (least: number, most: number): Form<number> => ({
  expected: `a whole number from ${least} to ${most}`,
  parse: (value) => (/^\d+$/.test(value) && +value >= least && +value <= most ? +value : undefined),
});

const days: Form<number> = {
  expected: 'a number of days above 0, up to 36500',
  parse: (value) => (+value > 0 && +value <= 36_500 ? +value : undefined),
};

const url = (...schemes: string[]): Form<string> => ({
  expected: `a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`,
  parse: (value) =>
    URL.canParse(value) && schemes.some((scheme) => value.startsWith(`${scheme}://`)) ? value : undefined,
});

const redisUrl: Form<string> = {
  expected:
    'a URL that starts with redis:// or rediss://, or one such as redis+sentinel://HOST:PORT,HOST:PORT/NAME',
  parse: (value) => readRedisAddress(value) && value,
};

const oneOf = <T extends string>(choices: readonly T[]): Form<T> => ({
  expected: `one of ${choices.join(', ')}`,
  parse: (value) => choices.find((choice) => choice === value),
});

const listOf = <T>(item: Form<T>): Form<T[]> => ({
  expected: `a list with commas between, each ${item.expected}`,
  parse: (value) => {
    const parts = value.split(',').map((part) => part.trim());
    const items = [...new Set(parts)].filter(Boolean).map((part) => item.parse(part));
    return items.length > 0 && items.every((each) => each !== undefined) ? items : undefined;
  },
});

const prefix = matching(/^[\w.:-]*(\{[\w.:-]+\})?[\w.:-]*$/, 'a name such as bull or {ringhaul}');
/** Its host goes into the page's content security policy, so it may hold nothing but a host's own signs. */
const tiles = matching(
  /^https?:\/\/[\w.{}-]+(:\d{1,5})?\/\S*$/,
  'a URL such as https://tiles.example/{z}/{x}/{y}.png',
);
const key = matching(/^[\x21-\x7e]+$/, 'of ASCII letters, digits and signs, with no spaces');

/** Throws a `BadInputError` that lists every bad setting. */
export function readSettings(flags: Flags, env: NodeJS.ProcessEnv = process.env): Settings {
  const mistakes: InputMistake[] = [];
  const read = <T>(name: string, form: Form<T>, flag?: keyof Flags): T | undefined => {
    const typed = flag && flags[flag];
    const value = typed ?? (env[`RINGHAUL_${name}`] || undefined);
    if (value === undefined) return undefined;
    const parsed = form.parse(value.trim());
    const place = typed === undefined ? `RINGHAUL_${name}` : `--${flag}`;
    if (parsed === undefined) mistakes.push({ path: '', place, message: `must be ${form.expected}` });
    return parsed;
  };
  const settings: Settings = {
    redisUrl: read('REDIS_URL', redisUrl, 'redis'),
    prefix: read('PREFIX', prefix) ?? 'bull',
    dataDir: read('DATA', matching(/./, 'a folder'), 'data') ?? '.ringhaul',
    host: read('HOST', matching(/^[\w.:%-]+$/, 'an address or a host name'), 'host') ?? '127.0.0.1',
    port: read('PORT', whole(0, 65_535), 'port') ?? 3000,
    apiKeys: read('API_KEYS', listOf(key)) ?? [],
    stages: read('STAGES', listOf(oneOf(STAGES)), 'stages') ?? [...STAGES],
    threads: read('THREADS', whole(1, 256), 'threads') ?? availableParallelism(),
    solverMemoryMb: read('SOLVER_MEMORY_MB', whole(16, 1_048_576)) ?? 4096,
    retentionDays: read('RETENTION_DAYS', days) ?? 30,
    maxQueuedPlans: read('MAX_QUEUED_PLANS', whole(1, 1_000_000)) ?? 2000,
    mapFile: read('MAP', matching(/./, 'a file'), 'map'),
    valhallaUrl: read('VALHALLA_URL', url('http', 'https'), 'valhalla'),
    osrmUrl: read('OSRM_URL', url('http', 'https'), 'osrm'),
    tileUrl: read('TILE_URL', tiles),
    tileAttribution: read('TILE_ATTRIBUTION', text),
    logLevel: read('LOG_LEVEL', oneOf(LOG_LEVELS)) ?? 'info',
  };
  if (roadSourcesOf(settings).length > 1)
    mistakes.push({ path: '', message: `Roads come from one source. Set only one of ${ROAD_SETTINGS}` });
  if (mistakes.length > 0) throw new BadInputError(mistakes);
  return settings;
}

export const ROAD_SETTINGS = 'RINGHAUL_MAP, RINGHAUL_VALHALLA_URL or RINGHAUL_OSRM_URL';

const roadSourcesOf = ({ mapFile, valhallaUrl, osrmUrl }: Settings): string[] =>
  [mapFile, valhallaUrl, osrmUrl].filter((source) => source !== undefined);

export const hasRoads = (settings: Settings): boolean => roadSourcesOf(settings).length > 0;

export const badSetting = (place: string, message: string): BadInputError =>
  new BadInputError([{ path: '', place, message }]);
