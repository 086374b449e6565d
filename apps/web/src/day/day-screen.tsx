import { openDay, type PlanRequest } from '#contract';
import { useCallback, type ReactNode } from 'react';
import { api } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { hasBegun, keptDesk } from '../desk/desk.js';
import { proposeReplan } from '../desk/proposals.js';
import { Moves } from '../desk/use-desk.js';
import { links } from '../routes.js';
import { Pending } from '../shared/states.js';
import { draftOf } from '../draft/day-draft.js';
import { DayEditor } from './day-editor.js';
import { keepDay, keptDay } from '../draft/kept-days.js';

/** The grids, with the new day or with the day of a plan. */
export default function DayScreen({ planId }: { planId?: string }): ReactNode {
  return planId === undefined ? <NewDay /> : <DayOfPlan id={planId} />;
}

async function planAfresh(request: PlanRequest, planId?: string): Promise<void> {
  const { id } = await api.submit(request);
  // The service has the day now.
  await keepDay(undefined, planId);
  location.hash = links.plan(id);
}

const newDay = async (): ReturnType<typeof keptDay> => (await keptDay()) ?? draftOf({ version: 1 });

function NewDay(): ReactNode {
  const draft = useLoad(newDay);
  if (!draft.value) return <Pending load={draft} what="the day" />;
  return (
    <DayEditor
      first={draft.value}
      note="Your edits are kept in this browser until you plan the day."
      keep={keepDay}
      uses={{ 'Plan the day': planAfresh }}
    />
  );
}

function DayOfPlan({ id }: { id: string }): ReactNode {
  const loaded = useLoad(
    useCallback(() => Promise.all([api.request(id), api.plan(id), keptDay(id), keptDesk(id)]), [id]),
  );
  if (!loaded.value) return <Pending load={loaded} what="the day" />;
  const [request, plan, draft, desk] = loaded.value;
  const afresh = { 'Plan afresh': (day: PlanRequest) => planAfresh(day, id) };
  const replan = {
    Replan: (day: PlanRequest) =>
      proposeReplan({ id, plan: new Moves(openDay(request), plan).replay(desk.moves).plan, desk }, day),
  };
  const choice = (): Pick<Parameters<typeof DayEditor>[0], 'note' | 'uses'> => {
    if (plan.shifts.length === 0) return { note: 'Change the day, and plan it again.', uses: afresh };
    return hasBegun(desk, plan)
      ? { note: 'The day is running. Replan fits your edits into what is left of it.', uses: replan }
      : {
          note: 'Replan disturbs few drivers. Plan afresh looks only at the cost.',
          uses: { ...afresh, ...replan },
        };
  };
  return (
    <DayEditor first={draft ?? draftOf(request)} keep={(next) => keepDay(next, id)} {...choice()}>
      <a className="button" href={links.plan(id)}>
        Back to the plan
      </a>
    </DayEditor>
  );
}
