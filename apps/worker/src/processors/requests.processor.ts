import { Processor } from '@nestjs/bullmq';
import { DelayedError, UnrecoverableError, type Job } from 'bullmq';
import { BadInputError, LIMITS } from '#contract';
import {
  isOwnName,
  isPlanId,
  isPriority,
  messageOf,
  NO_KEY,
  Plans,
  PRIORITY_FORM,
  ProblemError,
  problemOf,
  queueName,
  tooLarge,
  type ReplyAddress,
  type Sender,
  type Submission,
} from '#pipeline';
import { PROCESSOR_OPTIONS, QueueProcessor, type Verdict } from './queue-processor.js';

/** As another system sent it: nothing in it can be relied on. */
type Message = Partial<
  Record<'request' | 'replyTo' | 'correlationId' | 'priority' | 'replanOf', unknown>
> | null;

const MOST_ADDRESS_CHARS = 1000;
const READ_TRIES = 3;

/** Accepts other systems' requests. Whatever is wrong with one, it gets a `result` if it can be answered at all. */
@Processor(queueName('requests'), PROCESSOR_OPTIONS)
export class RequestsProcessor extends QueueProcessor<Message> {
  protected readonly kind = 'requests';

  constructor(private readonly plans: Plans) {
    super();
  }

  protected async handle(job: Job<Message>, drained: AbortSignal): Promise<Verdict> {
    try {
      const id = await this.accept(job, replyAddressOf(job.data), drained);
      await lightenIfStalled(job);
      return { value: { id } };
    } catch (error) {
      if (error instanceof UnrecoverableError) {
        await lightenIfStalled(job);
        throw error;
      }
      // The request is in no store yet, so its job must not be allowed to fail.
      if (!drained.aborted) this.log.error('Request not accepted yet', error);
      await job.moveToDelayed(Date.now() + 1000, job.token);
      throw new DelayedError();
    }
  }

  private async accept(job: Job<Message>, reply: ReplyAddress, drained: AbortSignal): Promise<string> {
    const { plans } = this;
    const { request, priority = 0, replanOf } = job.data!;
    // The same job, delivered again after a worker's death, must find the plan that it made the first time.
    const repeatKey = JSON.stringify(['queue', job.id, job.timestamp, reply]);
    const sender: Sender = { owner: NO_KEY, priority: isPriority(priority) ? priority : 0, repeatKey, reply };
    try {
      if (!isPriority(priority)) throw mistake(`the message's priority must be ${PRIORITY_FORM}`);
      await plans.checkRoomFor(sender);
      const submission = await this.validate(request, drained);
      if (submission.replannedAt !== undefined) sender.replanOf = planIdOf(replanOf);
      return (await plans.submit(submission, sender)).id;
    } catch (error) {
      const reason = problemOf(error);
      if (!reason) throw error;
      return (await plans.refuse(reason, sender)).id;
    }
  }

  private async validate(request: unknown, signal: AbortSignal): Promise<Submission> {
    const json = toJson(request);
    for (let tries = 1; ; tries++) {
      try {
        return await this.solvers.computing.run('validate', json, { signal });
      } catch (error) {
        if (signal.aborted || problemOf(error)) throw error;
        if (tries === READ_TRIES)
          throw ProblemError.of(
            'planning-failed',
            `Reading the request crashed ${tries} times: ${messageOf(error)}`,
          );
      }
    }
  }
}

/**
 * On a busy machine, fetching a huge message can outlast its lock. The job then cannot end, and would come back
 * for ever at the head of the queue. Without its request, which has been dealt with, it ends on its next round.
 */
async function lightenIfStalled(job: Job<Message>): Promise<void> {
  if (job.stalledCounter > 0) await job.updateData({ ...job.data, request: undefined });
}

const mistake = (message: string): BadInputError => new BadInputError([{ path: '', message }]);

function planIdOf(replanOf: unknown): string | undefined {
  if (replanOf === undefined || replanOf === null) return undefined;
  if (typeof replanOf === 'string' && isPlanId(replanOf)) return replanOf;
  throw mistake("the message's replanOf must be the id of a plan, as its result gave it");
}

/** As bytes, so that a message meets the very limits and checks that a file or an HTTP body does. */
function toJson(request: unknown): Buffer {
  if (request === undefined) throw mistake('the message has no request');
  if (isNestedOver(request, LIMITS.nesting))
    throw mistake(`the request is nested deeper than the limit of ${LIMITS.nesting} levels`);
  const json = JSON.stringify(request);
  if (Buffer.byteLength(json) > LIMITS.bodyBytes) throw tooLarge();
  return Buffer.from(json);
}

function isNestedOver(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isNestedOver(item, levels - 1));
}

/** A message with no usable address cannot be answered: its job fails, with the reason. */
function replyAddressOf(message: Message): ReplyAddress {
  const { replyTo, correlationId } = message ?? {};
  if (typeof replyTo !== 'string' || !/^[^:]+$/.test(replyTo))
    throw new UnrecoverableError('replyTo must be the name of a queue, with no colon');
  if (isOwnName(replyTo))
    throw new UnrecoverableError(`replyTo may not name Ringhaul's own queue ${replyTo}`);
  const reply = { replyTo, correlationId };
  if (isNestedOver(reply, LIMITS.nesting) || JSON.stringify(reply).length > MOST_ADDRESS_CHARS)
    throw new UnrecoverableError(
      `replyTo and correlationId are over the limit of ${MOST_ADDRESS_CHARS} characters`,
    );
  return reply;
}
