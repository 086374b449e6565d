import { minutesToClock } from '#contract/day/clock';
import { counted } from '#formats/view/wording';
import { useState, type ReactNode } from 'react';
import { useAction } from '../api/use-action.js';
import { ProblemNotice } from '../shared/states.js';
import { describeNews } from './desk.js';
import { proposeReplan } from './proposals.js';
import { useOpenDesk } from './use-desk.js';
import { VerdictNote } from './verdict.js';

const CLOCK = /^(\d{1,2})[:.]?([0-5]\d)$/;

const wallClock = (): string => minutesToClock(60 * new Date().getHours() + new Date().getMinutes());

/** The time of day, the news so far, and the one button that replans. */
export function DeskBar(): ReactNode {
  const open = useOpenDesk();
  const { desk, change, plan, day, verdicts } = open;
  const [typed, setTyped] = useState(desk.now ?? '');
  const action = useAction();
  const setNow = (text: string): void => {
    const [, hours, minutes] = CLOCK.exec(text.trim()) ?? [];
    setTyped(text);
    change({ now: hours && `${hours.padStart(2, '0')}:${minutes}` });
  };
  const noted = plan.shifts.flatMap(({ id, truck }) => {
    const words = describeNews(desk, id);
    return words ? `${truck ?? id} ${words}` : [];
  });
  const lacksNow = !desk.now && (typed !== '' || Object.keys(desk.news).length > 0);
  const replan = (): void => {
    if (lacksNow) document.getElementById('now')!.focus();
    else action.run('replan', () => proposeReplan(open, day.request));
  };
  return (
    <section className="card desk-bar" aria-label="Run the day">
      <div className="spread">
        <div className="actions">
          <label htmlFor="now">Now</label>
          <input
            id="now"
            size={5}
            placeholder="10:30"
            autoComplete="off"
            aria-invalid={lacksNow}
            value={typed}
            onChange={({ target }) => setNow(target.value)}
          />
          <button onClick={() => setNow(wallClock())}>Use the clock</button>
          <p className={lacksNow ? 'fault' : 'muted'} role="status">
            {lacksNow && 'Say what time it is, such as 10:30. '}
            {noted.join('; ') || (!lacksNow && 'Pick a truck to report on it, or drag a trip to another.')}
          </p>
        </div>
        <div className="actions">
          {desk.moves.length > 0 && (
            <button onClick={() => change({ moves: desk.moves.slice(0, -1) })}>Undo move</button>
          )}
          <button
            className={noted.length > 0 ? 'primary' : undefined}
            aria-busy={Boolean(action.busy)}
            onClick={replan}
          >
            Replan
          </button>
        </div>
      </div>
      {verdicts.length > 0 && (
        <VerdictNote
          lead={`${counted(verdicts.length, 'move')}, not in force until you replan.`}
          addedCost={verdicts.reduce((sum, { addedCost }) => sum + addedCost, 0)}
          faults={verdicts.at(-1)!.allFaults}
        />
      )}
      {action.error && <ProblemNotice title="The replan did not start" problem={action.error.problem} />}
    </section>
  );
}
