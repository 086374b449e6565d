import type { SearchResult, SearchTask } from '#planning';
import type { Checkpoint, DataField, Packed } from '#pipeline';

/** What a solver process may ask of its worker. Only the worker talks to Redis. */
export interface DataHost {
  read<T>(field: DataField): Promise<Packed<T> | undefined>;
}

export interface StageHost extends DataHost {
  checkpoint(checkpoint: Checkpoint): Promise<void>;
  /** Settles only if the user asks for the best plan so far. */
  untilStopWanted(): Promise<void>;
  searchSlots(): Promise<number>;
  runTask(number: number, task: Packed<SearchTask>): Promise<Packed<SearchResult>>;
  dropTask(number: number): Promise<void>;
}
