import { createHash } from 'node:crypto';
import type { Connection } from './connect.js';

export type Argument = string | number | Buffer;

export type Script<Reply> = (redis: Connection, keys: string[], ...args: Argument[]) => Promise<Reply>;

/**
 * `now()` is by Redis's clock: the one that all machines share. A full Redis refuses a script's first write if it
 * may take memory, but no later one. So `evenIfFull()`, a write that changes nothing, lets the script through.
 */
const HELPERS = `
  local function now()
    local time = redis.call('TIME')
    return time[1] * 1000 + math.floor(time[2] / 1000)
  end
  local function evenIfFull() redis.call('DEL', KEYS[1] .. ':none') end`;

/**
 * A Lua script, which Redis runs atomically. After a reconnection ioredis sends unanswered commands again,
 * so every script must be safe to run twice.
 */
export function script<Reply = number>(body: string): Script<Reply> {
  const lua = `${HELPERS}\n${body}`;
  const name = `ringhaul${createHash('sha1').update(lua).digest('hex')}`;
  return (redis, keys, ...args) => {
    if (!(name in redis)) redis.defineCommand(name, { lua });
    const commands = redis as unknown as Record<string, (...args: Argument[]) => Promise<Reply>>;
    return commands[name](keys.length, ...keys, ...args);
  };
}
