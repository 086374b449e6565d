import type { PlanState, Stage } from '#contract/events';
import type { Plan, Totals, Warning } from '#contract/plan';
import type { Problem } from '#contract/problem';
import type { Method, PlanRequest, RulesInput } from '#contract/request';
import { download, fetchJson, send } from './http.js';

export interface PageConfig {
  needsKey: boolean;
  tileUrl?: string | null;
  tileAttribution?: string | null;
}

export interface PlanStatus {
  id: string;
  state: PlanState;
  stage: Stage | null;
  error?: Problem | null;
  name?: string | null;
  createdAt: string;
  status?: Plan['status'];
  totals?: Totals;
  rules?: RulesInput;
  method?: Method;
}

export interface PlanPage {
  items: PlanStatus[];
  next?: string | null;
}

/** A day that has been read and found valid. */
export interface Draft {
  request: PlanRequest;
  warnings: Warning[];
}

export const planPath = (id: string): string => `v1/plans/${encodeURIComponent(id)}`;

export const api = {
  config: () => fetchJson<PageConfig>('config.json'),
  example: (size: string) => fetchJson<PlanRequest>(`v1/examples/${size}`),
  downloadTemplate: () => download('v1/examples/town?format=xlsx', 'ringhaul-day.xlsx'),

  readDay(files: File[]): Promise<Draft> {
    const body = new FormData();
    for (const file of files) body.append('files', file, file.name);
    return fetchJson('v1/days', { method: 'POST', body });
  },

  submit: (request: PlanRequest, idempotencyKey?: string) =>
    fetchJson<{ id: string }>('v1/plans', {
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        ...(idempotencyKey && { 'Idempotency-Key': idempotencyKey }),
      },
      body: JSON.stringify(request),
    }),

  list: (after?: string) =>
    fetchJson<PlanPage>(`v1/plans${after ? `?${new URLSearchParams({ after })}` : ''}`),
  status: (id: string) => fetchJson<PlanStatus>(planPath(id)),
  request: (id: string) => fetchJson<PlanRequest>(`${planPath(id)}/request`),
  plan: (id: string) => fetchJson<Plan>(`${planPath(id)}/plan`),
  cancel: (id: string) => send(`${planPath(id)}/cancel`, { method: 'POST' }),
  stop: (id: string) => send(`${planPath(id)}/stop`, { method: 'POST' }),
  delete: (id: string) => send(planPath(id), { method: 'DELETE' }),
  downloadPlan: (id: string, format: string, name: string) =>
    download(`${planPath(id)}/plan?format=${format}`, `${name}.${format}`),
};
