import { openDay, type Day } from '#contract/day/index';
import type { PlanRequest } from '#contract';
import { unpack } from '#pipeline/store/packed';
import type { DataField } from '#pipeline';
import type { DataHost } from './hosts.js';

const MOST_PLANS = 3;

/** Keeps something for each of the plans that this process worked on last. */
export class PlanCache<T> {
  private readonly entries = new Map<string, T>();

  async get(planKey: string, build: () => Promise<T>): Promise<T> {
    const value = this.entries.get(planKey) ?? (await build());
    this.entries.delete(planKey);
    this.entries.set(planKey, value);
    if (this.entries.size > MOST_PLANS) this.entries.delete(this.entries.keys().next().value!);
    return value;
  }
}

export async function load<T>(host: DataHost, field: DataField): Promise<T> {
  const packed = await host.read<T>(field);
  if (!packed) throw new Error(`the plan's ${field} data is missing from Redis`);
  return unpack(packed);
}

const days = new PlanCache<Day>();

export const dayOf = (planKey: string, host: DataHost): Promise<Day> =>
  days.get(planKey, async () => openDay(await load<PlanRequest>(host, 'request')));
