import { messageOf } from '../problems.js';

/** Redis 6 puts its own words before the code of an error that a script met. */
const reply = (codes: string): RegExp => new RegExp(`(^|: -)(${codes}) `);

const FULL = reply('OOM');
const READ_ONLY = reply('READONLY');
const REFUSED_FOR_NOW = reply('OOM|READONLY|LOADING|MASTERDOWN|MISCONF|NOREPLICAS|BUSY');
const CLUSTER_IN_FLUX = reply('CLUSTERDOWN|TRYAGAIN');

/** ioredis gives most of these no class of their own. */
const CONNECTION_FAULTS = [
  'Command timed out',
  'Socket timeout',
  'Connection is closed',
  'max retries per request',
  'enableOfflineQueue',
  'Too many Cluster redirections',
  'None of startup nodes is available',
];

export const isFull = (error: unknown): boolean => FULL.test(messageOf(error));

export const isReadOnly = (error: unknown): boolean => READ_ONLY.test(messageOf(error));

/** Redis has not run the command, and may well run it later. */
export const isRefusedForNow = (error: unknown): boolean => REFUSED_FOR_NOW.test(messageOf(error));

/** Whether a command failed because Redis is away, starting, full or failing over: all states that pass. */
export function isOutage(error: unknown): boolean {
  const message = messageOf(error);
  return (
    isRefusedForNow(error) ||
    CLUSTER_IN_FLUX.test(message) ||
    CONNECTION_FAULTS.some((fault) => message.includes(fault))
  );
}
