import type { PlanState, Stage } from '#contract/events';
import type { Plan, Totals, Warning } from '#contract/plan';
import type { InputMistake, Problem } from '#contract/problem';
import type { Method, PlanRequest, ReplanInput, RulesInput } from '#contract/request';
import type { ColumnMapping, Reading } from '#formats/sheets/reading';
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
  replanOf?: string | null;
  replannedAt?: number | null;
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

export interface Upload {
  files: File[];
  columns?: ColumnMapping;
  date?: string;
}

export interface Inspection {
  reading: Reading;
  errors: InputMistake[];
  warnings: Warning[];
}

function uploadTo(path: string, { files, columns, date }: Upload): [string, RequestInit] {
  const body = new FormData();
  for (const file of files) body.append('files', file, file.name);
  if (columns?.sheets) body.append('columns', JSON.stringify(columns));
  return [date ? `${path}?${new URLSearchParams({ date })}` : path, { method: 'POST', body }];
}

const posting = (body: unknown, idempotencyKey?: string): RequestInit => ({
  method: 'POST',
  headers: {
    'Content-Type': 'application/json',
    ...(idempotencyKey && { 'Idempotency-Key': idempotencyKey }),
  },
  body: JSON.stringify(body),
});

export const planPath = (id: string): string => `v1/plans/${encodeURIComponent(id)}`;

export const api = {
  config: () => fetchJson<PageConfig>('config.json'),
  example: (size: string) => fetchJson<PlanRequest>(`v1/examples/${size}`),
  downloadTemplate: () => download('v1/examples/town?format=xlsx', 'ringhaul-day.xlsx'),

  readDay: (upload: Upload) => fetchJson<Draft>(...uploadTo('v1/days', upload)),
  inspectDay: (upload: Upload) => fetchJson<Inspection>(...uploadTo('v1/days/reading', upload)),
  downloadDay: (request: PlanRequest) =>
    download('v1/days/workbook', `${request.name || 'day'}.xlsx`, posting(request)),
  submit: (request: PlanRequest, idempotencyKey?: string) =>
    fetchJson<{ id: string }>('v1/plans', posting(request, idempotencyKey)),
  replan: (id: string, body: Partial<ReplanInput> & { request: PlanRequest }) =>
    fetchJson<{ id: string }>(`${planPath(id)}/replan`, posting(body)),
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
