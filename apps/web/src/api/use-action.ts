import { useState } from 'react';
import { toApiError, type ApiError } from './http.js';

export interface Action {
  /** The name of the work in progress. */
  busy?: string;
  error?: ApiError;
  run: (name: string, work: () => Promise<unknown>) => void;
}

/** Work that the user starts, one piece at a time. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({});
  return {
    ...state,
    run(name, work) {
      if (state.busy) return;
      setState({ busy: name });
      work().then(
        () => setState({}),
        (cause) => setState({ error: toApiError(cause) }),
      );
    },
  };
}
