import { BadInputError, validateRequest, type InputMistake } from '#contract';
import { readDraft, type DayDraft } from '../draft/day-draft.js';
import { COLUMNS, LIST_NAMES, type ListName } from '../draft/lists.js';

/** A mistake, as closely placed as it can be. */
export interface CellMistake {
  list?: ListName;
  row?: number;
  field?: string;
  message: string;
}

/** Holds a draft against the same checks that the service will. */
export function checkDraft(draft: DayDraft): CellMistake[] {
  const { request, unreadable, rowIndices } = readDraft(draft);
  const clearer = new Map(unreadable.map(({ path, message }) => [path, message]));
  return mistakesOf(request).map(({ path, message }) => {
    const [, name, index, field] = path.split('/');
    const list = LIST_NAMES.find((known) => known === name);
    if (!list) return { message: [index ?? name, message].filter(Boolean).join(' ') };
    if (index === undefined) return { list, message };
    return {
      list,
      row: rowIndices[list][Number(index)],
      field: field ?? COLUMNS[list][0].field,
      message: clearer.get(path) ?? message,
    };
  });
}

function mistakesOf(request: unknown): InputMistake[] {
  try {
    validateRequest(request);
    return [];
  } catch (error) {
    if (error instanceof BadInputError) return error.errors;
    throw error;
  }
}
