export const CONTENT_TYPES = { json: 'application/json' };

export type PlanFormat = keyof typeof CONTENT_TYPES;
export const FORMATS = Object.keys(CONTENT_TYPES) as PlanFormat[];

export const DAY_FORMATS = ['json'] as const;
export type DayFormat = (typeof DAY_FORMATS)[number];
