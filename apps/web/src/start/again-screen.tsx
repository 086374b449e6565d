import { useCallback, type ReactNode } from 'react';
import { api } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { links } from '../routes.js';
import { Pending } from '../shared/states.js';
import { PlanForm } from './plan-form.js';

/** An earlier plan's day, to plan with other rules. */
export function AgainScreen({ id }: { id: string }): ReactNode {
  const earlier = useLoad(useCallback(() => Promise.all([api.status(id), api.request(id)]), [id]));
  if (!earlier.value) return <Pending load={earlier} what="the day" />;
  const [{ state }, request] = earlier.value;
  return (
    <div className="narrow">
      <PlanForm draft={{ request, warnings: [] }} against={state === 'done' ? id : undefined}>
        <a className="button" href={links.plan(id)}>
          Back
        </a>
      </PlanForm>
    </div>
  );
}
