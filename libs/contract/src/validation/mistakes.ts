import { LIMITS } from '../limits.js';
import { BadInputError, type InputMistake } from '../problem.js';

/** Gathers what is wrong with one input, so that the user hears all of it at once. */
export class Mistakes {
  private readonly found: InputMistake[] = [];
  private readonly paths = new Set<string>();

  add(path: string, message: string): void {
    if (this.found.length === LIMITS.mistakes)
      this.refuse('', `Checking stopped at the limit of ${LIMITS.mistakes} mistakes. There are more.`);
    this.found.push({ path, message });
    this.paths.add(path);
  }

  /** Whether a value has been faulted already, so that what follows from it need not be. */
  has(path: string): boolean {
    return this.paths.has(path);
  }

  /** Adds a mistake past which checking would cost too much. */
  refuse(path: string, message: string): never {
    throw new BadInputError([...this.found, { path, message }]);
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw new BadInputError(this.found);
  }
}
