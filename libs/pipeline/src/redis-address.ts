const SINGLE = /^rediss?:\/\//;
const SENTINEL = /^(rediss?)\+sentinel:\/\/(?:([^/?]*)@)?([^/?@]+)\/([^/?]+)(\/\d+)?(\?.*)?$/;
const SENTINEL_PORT = 26_379;

export interface RedisAddress {
  /** As ioredis reads it: the user, the password, the database, and any options in the query. */
  url: string;
  isSecure: boolean;
  /** The hosts that the URL names. */
  hosts: string[];
  sentinel?: { name: string; sentinels: { host: string; port: number }[] };
}

const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[(.*)\]$/, '$1');

/** Reads `redis://host`, `redis+sentinel://host,host/name` and their `rediss` forms. Undefined for any other text. */
export function readRedisAddress(text: string): RedisAddress | undefined {
  const isSecure = text.startsWith('rediss');
  if (SINGLE.test(text))
    return URL.canParse(text) ? { url: text, isSecure, hosts: [hostOf(new URL(text))] } : undefined;

  const [, scheme, login, list, name, database = '', query = ''] = SENTINEL.exec(text) ?? [];
  const urls = list?.split(',').map((each) => `redis://${each}`);
  if (!urls?.every((each) => URL.canParse(each) && new URL(each).hostname)) return undefined;
  const sentinels = urls
    .map((each) => new URL(each))
    .map((each) => ({ host: hostOf(each), port: Number(each.port || SENTINEL_PORT) }));
  return {
    url: `${scheme}://${login ? `${login}@` : ''}${list.split(',')[0]}${database}${query}`,
    isSecure,
    hosts: sentinels.map(({ host }) => host),
    sentinel: { name, sentinels },
  };
}
