import { useCallback, useEffect, useState } from 'react';
import { RETRY_MS, toApiError, type ApiError } from './http.js';

export interface Load<T> {
  /** The last answer. It stays while a newer one is on its way. */
  value?: T;
  error?: ApiError;
  reload: () => void;
}

/** Loads whenever `fetchValue` changes, and keeps trying through an outage. */
export function useLoad<T>(fetchValue: () => Promise<T>): Load<T> {
  const [outcome, setOutcome] = useState<Omit<Load<T>, 'reload'>>({});
  const [attempt, setAttempt] = useState(0);
  const reload = useCallback(() => setAttempt((count) => count + 1), []);
  useEffect(() => {
    let wanted = true;
    fetchValue().then(
      (value) => wanted && setOutcome({ value }),
      (cause) => {
        if (!wanted) return;
        const error = toApiError(cause);
        setOutcome(({ value }) => ({ value, error }));
        if (error.isOutage) setTimeout(() => wanted && reload(), RETRY_MS);
      },
    );
    return () => {
      wanted = false;
    };
  }, [fetchValue, attempt, reload]);
  return { ...outcome, reload };
}
