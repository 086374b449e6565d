import { STAGES } from '#contract';
import { STORE_NAME } from '../redis/keys.js';

/** One queue for each stage, one for the tasks of `optimize`, and one for other systems' requests. */
export const QUEUES = [...STAGES, 'search', 'requests'] as const;
export type QueueKind = (typeof QUEUES)[number];

export const queueName = (kind: QueueKind): string => `ringhaul.${kind}`;

export const isOwnName = (name: string): boolean =>
  name === STORE_NAME || QUEUES.map(queueName).includes(name);
