import type { ExecutionContext } from '@nestjs/common';
import type { Response } from 'express';
import type { PlanRecord } from '#pipeline';

export interface Caller {
  /** Whose plans the caller may see. */
  owner: string;
  /** The key's place in `RINGHAUL_API_KEYS`, from 1. */
  keyNumber?: number;
}

/** What middleware and guards have found out about a request. */
export type Locals = Partial<{ requestId: string; caller: Caller; plan: PlanRecord }>;

export type ApiResponse = Response<unknown, Locals>;

export const responseIn = (host: Pick<ExecutionContext, 'switchToHttp'>): ApiResponse =>
  host.switchToHttp().getResponse();

export const isUnderV1 = (path: string): boolean => /^\/v1(\/|$)/i.test(path);
