import type { Method, PlanRequest, Sourcing } from '#contract/request';
import { describeShiftLength } from '#formats/view/rules';
import { useId, type InputHTMLAttributes, type ReactNode } from 'react';
import type { Settings } from '../draft/settings.js';

const METHOD_CHOICES: Record<Method, { title: string; note: string }> = {
  optimal: { title: 'Optimal', note: 'Searches for the cheapest plan, and proves how close it is.' },
  textbook: { title: 'Textbook', note: 'The classical method. Quick, but usually dearer.' },
};

interface Props {
  request: PlanRequest;
  settings: Settings;
  set: (change: Partial<Settings>) => void;
  /** Beside the grids, where each fleet has its own row, and sources may yet be added. */
  withoutFleets?: boolean;
}

export function SettingsFields({ request, settings, set, withoutFleets }: Props): ReactNode {
  const bind = (field: keyof Settings): InputHTMLAttributes<HTMLInputElement> => ({
    value: settings[field],
    onChange: ({ target }) => set({ [field]: target.value }),
  });
  const hasOwnFloors = request.cargoes?.some(({ minUtilization }) => minUtilization !== undefined);
  const hasFleets = Boolean(request.fleets?.length);
  const hasSources = withoutFleets || Boolean(request.demands?.length || request.removals?.length);
  return (
    <>
      <Field label="Name" type="text" placeholder="Unnamed day" {...bind('name')} />
      <div className="fields">
        <Field
          label="Links"
          hint="The most lanes for one driver. Empty for no limit."
          min={1}
          step={1}
          placeholder="No limit"
          {...bind('maxLinks')}
        />
        <Field
          label="Utilization floor, %"
          hint={`The least share of a ring driven loaded.${hasOwnFloors ? ' A cargo’s own floor still holds.' : ''}`}
          min={0}
          max={100}
          required
          {...bind('floorPercent')}
        />
        {!withoutFleets && (
          <Field
            label="Shift length, hours"
            hint={hasFleets ? 'Depot to depot, for every fleet.' : 'The day has no fleets.'}
            min={0.1}
            disabled={!hasFleets}
            placeholder={describeShiftLength(request.fleets)}
            {...bind('shiftHours')}
          />
        )}
        {hasSources && (
          <label className="field">
            Supplies and tips
            <select
              value={settings.sourcing}
              onChange={({ target }) => set({ sourcing: target.value as Sourcing })}
            >
              <option value="best">Cheapest in all</option>
              <option value="nearest">Nearest</option>
            </select>
          </label>
        )}
      </div>
      <div className="fields">
        <fieldset className="choices">
          <legend>Method</legend>
          {(Object.keys(METHOD_CHOICES) as Method[]).map((method) => (
            <label key={method} className="choice">
              <input
                type="radio"
                name="method"
                checked={settings.method === method}
                onChange={() => set({ method })}
              />
              <strong>{METHOD_CHOICES[method].title}</strong>
              <small>{METHOD_CHOICES[method].note}</small>
            </label>
          ))}
        </fieldset>
        <Field
          label="Time limit, seconds"
          hint="You can stop sooner."
          min={0.1}
          disabled={settings.method === 'textbook'}
          placeholder="As in the day"
          {...bind('timeLimitSec')}
        />
      </div>
    </>
  );
}

function Field({
  label,
  hint,
  ...input
}: { label: string; hint?: string } & InputHTMLAttributes<HTMLInputElement>): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input id={id} type="number" step="any" aria-describedby={hint && `${id}-hint`} {...input} />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}
