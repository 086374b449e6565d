import type { InputMistake, PlanRequest } from '#contract';
import { Unreadable } from '#formats/sheets/sheet';
import { settingsOf, withSettings, type Settings } from './settings.js';
import { cellReader, isBlank, textOf, type Row } from './cells.js';
import { byList, COLUMNS, LIST_NAMES, NAMED_IN, type ListName } from './lists.js';

/** A day as it is being edited, mistakes and all. */
export interface DayDraft {
  /** What the grids do not show, such as distance tables. */
  rest: PlanRequest;
  settings: Settings;
  lists: Record<ListName, Row[]>;
  /** The highest N that a job has had as its `order-N`, so that a new one never takes over a deleted one's loads. */
  numbered: Record<ListName, number>;
}

const JOB_NOUNS: Partial<Record<ListName, string>> = {
  orders: 'order',
  demands: 'demand',
  removals: 'removal',
};

const highestNumber = (list: ListName, rows: Row[]): number =>
  rows.reduce((most, row) => {
    const [, noun, number] = /^(\w+)-(\d{1,9})$/.exec(textOf(row, 'id')) ?? [];
    return noun && noun === JOB_NOUNS[list] ? Math.max(most, Number(number)) : most;
  }, 0);

export function draftOf(request: PlanRequest): DayDraft {
  const lists = byList((list) =>
    (request[list] ?? []).map((item, index): Row => {
      // A job with no id goes by its place in the list, which editing would change.
      const id = JOB_NOUNS[list] && { id: `${JOB_NOUNS[list]}-${index + 1}` };
      return { given: { ...id, ...item } };
    }),
  );
  return {
    rest: { ...request, ...byList(() => undefined), replan: undefined },
    settings: { ...settingsOf(request), shiftHours: '' },
    lists,
    numbered: byList((list) => highestNumber(list, lists[list])),
  };
}

export interface DraftReading {
  request: PlanRequest;
  /** The cells that could not be read. The request has their text, which the contract refuses. */
  unreadable: InputMistake[];
  /** The grid's row of each item, as blank rows are passed over. */
  rowIndices: Record<ListName, number[]>;
}

export function readDraft({ rest, settings, lists, numbered }: DayDraft): DraftReading {
  const unreadable: InputMistake[] = [];
  const rowIndices = byList((list) => [...lists[list].keys()].filter((at) => !isBlank(lists[list][at])));
  const items = byList((list) => {
    const rows = lists[list];
    const readers = new Map(COLUMNS[list].map((column) => [column.field, cellReader(column, rows)]));
    let number = Math.max(numbered[list], highestNumber(list, rows));
    const read = rowIndices[list].map((at, index) => {
      const item = { ...rows[at].given };
      for (const [field, text] of Object.entries(rows[at].typed ?? {})) {
        const value = readers.get(field)!(text);
        if (value instanceof Unreadable)
          unreadable.push({ path: `/${list}/${index}/${field}`, message: value.cause });
        item[field] = value instanceof Unreadable ? text : value;
      }
      if (JOB_NOUNS[list]) item.id ??= `${JOB_NOUNS[list]}-${++number}`;
      return item;
    });
    return read.length > 0 ? read : undefined;
  });
  return { request: { ...withSettings(rest, settings), ...items } as PlanRequest, unreadable, rowIndices };
}

/** The ids of a list, then those that other lists use and it lacks. */
export function idsOf({ lists, rest }: DayDraft, list: ListName): { known: string[]; unlisted: string[] } {
  const textsOf = (rows: Row[], field: string): string[] =>
    rows.map((row) => textOf(row, field).trim()).filter(Boolean);
  const inTables =
    list === 'points' ? (rest.distances ?? []).flatMap(({ from, to }) => [...from, ...to]) : [];
  const known = new Set([...textsOf(lists[list], 'id'), ...inTables]);
  const used = LIST_NAMES.flatMap((other) =>
    COLUMNS[other].flatMap(({ field }) => (NAMED_IN[field] === list ? textsOf(lists[other], field) : [])),
  );
  return { known: [...known], unlisted: [...new Set(used)].filter((id) => !known.has(id)) };
}
