import { Cluster, Redis, type AbstractConnector, type RedisOptions } from 'ioredis';
import type { RedisAddress } from '../redis-address.js';
import { isReadOnly } from './faults.js';
import { makePatient, SILENCE_MS } from './patience.js';
import { identityAmong, tlsFor } from './tls.js';

export type Connection = Redis | Cluster;

/** The injection token of a process's `Connection`. */
export const REDIS = Symbol('REDIS');

/** What a command does while Redis is away: the API must answer at once, and a worker has time. */
export type Outage = 'fail' | 'wait';

export const ANSWER_WITHIN_MS = 3000;

const retryDelay = (attempt: number): number => Math.min(attempt * 100, 1000);

/** A client of one server: the one that the URL names, or the primary that its Sentinels name. */
export function clientFor({ url, isSecure, hosts, sentinel }: RedisAddress, options: RedisOptions): Redis {
  if (!sentinel) return new Redis(url, { ...options, tls: isSecure ? tlsFor(hosts[0], hosts) : undefined });
  const tls = isSecure ? { checkServerIdentity: identityAmong(hosts) } : undefined;
  return new Redis(url, {
    ...sentinel,
    tls,
    sentinelTLS: tls,
    enableTLSForSentinelMode: isSecure,
    sentinelCommandTimeout: 1000,
    ...options,
  });
}

export interface Server {
  address: RedisAddress;
  /** Of the node that was asked, if it is part of a cluster. */
  clusterNode?: RedisOptions;
}

/** A connection that finds the primary again after any failover. */
export function connect({ address, clusterNode }: Server, outage: Outage, probeKey: string): Connection {
  const waits = outage === 'wait';
  const options: RedisOptions = {
    ...(waits
      ? { maxRetriesPerRequest: null }
      : { maxRetriesPerRequest: 0, commandTimeout: ANSWER_WITHIN_MS }),
    connectTimeout: SILENCE_MS,
    socketTimeout: SILENCE_MS,
  };
  const prepare = (node: Redis): void => (waits ? makePatient(node, probeKey) : undefined);
  const connection = clusterNode
    ? clusterFor(address, clusterNode, options, waits).on('+node', prepare)
    : primaryFor(address, options, waits);
  if (connection instanceof Redis) prepare(connection);
  // Each failed reconnection is an error event. `RedisService` logs the outage once.
  return connection.on('error', () => {});
}

function primaryFor(address: RedisAddress, options: RedisOptions, waits: boolean): Redis {
  const redis = clientFor(address, {
    ...options,
    enableOfflineQueue: waits,
    retryStrategy: retryDelay,
    sentinelRetryStrategy: retryDelay,
    failoverDetector: true,
    sentinelReconnectStrategy: retryDelay,
    reconnectOnError: isReadOnly,
  });
  // ioredis turns a replica down only behind Sentinel. Elsewhere too, its old data must not be read as the truth.
  const { connector } = redis as unknown as { connector: AbstractConnector };
  connector.check = ({ role }: { role?: string }) => {
    if (role === 'slave') redis.emit('error', new Error('the server is a replica'));
    return role !== 'slave';
  };
  return redis;
}

function clusterFor(
  { isSecure, hosts }: RedisAddress,
  { host = hosts[0], port = 6379, username, password }: RedisOptions,
  options: RedisOptions,
  waits: boolean,
): Cluster {
  const nodeAt = (host: string, port: number): RedisOptions & { host: string; port: number } =>
    isSecure ? { host, port, tls: tlsFor(host, hosts) } : { host, port };
  return new Cluster([nodeAt(host, port)], {
    enableOfflineQueue: waits,
    clusterRetryStrategy: retryDelay,
    // This also counts the tries, 100 ms apart, at a node that is down.
    maxRedirections: waits ? 600 : 4,
    redisOptions: { ...options, username, password },
    // The one hook that sees each node before it is reached, also in the copies that BullMQ makes.
    natMap(key) {
      const colon = key.lastIndexOf(':');
      return nodeAt(key.slice(0, colon) || host, Number(key.slice(colon + 1)));
    },
  });
}

export const mastersOf = (connection: Connection): Redis[] =>
  connection instanceof Cluster ? connection.nodes('master') : [connection];
