import type { Command, Redis } from 'ioredis';
import { isRefusedForNow } from './faults.js';

/** A connection on which Redis owes an answer, and says nothing for this long, is given up for a new one. */
export const SILENCE_MS = 5000;

const RESEND_AFTER_MS = 500;
const SLOWEST_BYTES_PER_MS = 500;

const bytesOf = ({ args }: Command): number =>
  args.reduce<number>((sum, arg) => sum + ((arg as { length?: number }).length ?? 0), 0);

/**
 * Makes commands wait while Redis is full, loading or read-only, as ioredis makes them wait while it is away.
 * So no result is dropped and no try is used up, and BullMQ, which asks again at once after an error, does not spin.
 * Commands on `probeKey` get their answer as it is.
 */
export function makePatient(node: Redis, probeKey: string): void {
  const send = node.sendCommand.bind(node);
  let unansweredBytes = 0;
  node.sendCommand = (command, stream) => {
    // Redis is silent while a large value is on its way to it. Cutting that short would repeat for ever.
    unansweredBytes = (node.commandQueue.length > 0 ? unansweredBytes : 0) + bytesOf(command);
    node.options.socketTimeout = SILENCE_MS + Math.floor(unansweredBytes / SLOWEST_BYTES_PER_MS);

    const isHandshake = node.status === 'connect';
    if (stream || isHandshake || command.args[0] === probeKey) return send(command, stream);
    const { reject } = command;
    command.reject = (error) => {
      command.reject = reject;
      if (isRefusedForNow(error)) setTimeout(() => node.sendCommand(command), RESEND_AFTER_MS);
      else command.reject(error);
    };
    return send(command);
  };
}
