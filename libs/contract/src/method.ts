export const METHODS = ['optimal', 'textbook'] as const;
export type Method = (typeof METHODS)[number];
