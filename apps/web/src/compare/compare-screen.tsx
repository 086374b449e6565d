import { openDay } from '#contract/day/index';
import { layOut } from '#formats/view/layout';
import { viewPlan, type PlanView } from '#formats/view/plan-view';
import { drawStillMap } from '#formats/view/still-map';
import { useCallback, type ReactNode } from 'react';
import { api } from '../api/client.js';
import { useLoad } from '../api/use-load.js';
import { links } from '../routes.js';
import { show } from '../shared/drawing.js';
import { Heading, nameOf } from '../shared/heading.js';
import { Pending } from '../shared/states.js';
import { caveatOf, figureLines, headlineOf, settingLines, type Line } from './differences.js';

async function loadView(id: string): Promise<PlanView> {
  const [request, plan] = await Promise.all([api.request(id), api.plan(id)]);
  return viewPlan(openDay(request), plan);
}

export function CompareScreen({ before, after }: { before: string; after: string }): ReactNode {
  const load = useLoad(useCallback(() => Promise.all([loadView(before), loadView(after)]), [before, after]));
  if (!load.value) return <Pending load={load} what="the two plans" />;
  const pair = load.value;
  const settings = settingLines(pair);
  const changes = settings.filter((line) => line.before !== line.after);
  const caveat = caveatOf(pair);
  const sides = [
    { letter: 'A', id: before, view: pair[0] },
    { letter: 'B', id: after, view: pair[1] },
  ];
  return (
    <div className="stack compare">
      <header className="spread">
        <Heading title="Two plans side by side">
          {changes.map((line) => `${line.label}: ${line.before} → ${line.after}`).join(' · ') ||
            'The main rules are the same.'}
        </Heading>
        <a className="button" href={links.again(before)}>
          Try another rule
        </a>
      </header>
      <section className="card stack">
        <p className="headline">{headlineOf(pair)}</p>
        {caveat && <p className="caveat">{caveat}</p>}
        <table className="table">
          <thead>
            <tr>
              <td />
              {sides.map(({ letter, id, view }) => (
                <th key={letter} className="n">
                  <a href={links.plan(id)}>
                    Plan {letter}: {nameOf(view.day.request)}
                  </a>
                </th>
              ))}
              <th className="n">Difference</th>
            </tr>
          </thead>
          <tbody>{figureLines(pair).map((line) => row(line))}</tbody>
          <tbody className="settings">
            {settings.map((line) => row(changes.includes(line) ? { ...line, change: 'changed' } : line))}
          </tbody>
        </table>
      </section>
      <div className="two-maps">
        {sides.map(({ letter, id, view }) => (
          <section key={letter} className="card stack">
            <header className="spread">
              <h2>Plan {letter}</h2>
              <a className="button" href={links.plan(id)}>
                Open plan {letter}
              </a>
            </header>
            {show(drawStillMap(view, layOut(view), 500, 360))}
          </section>
        ))}
      </div>
    </div>
  );
}

function row({ label, before, after, change, verdict }: Line): ReactNode {
  return (
    <tr key={label} className={change && 'differs'}>
      <th scope="row">{label}</th>
      <td className="n">{before}</td>
      <td className="n">{after}</td>
      <td className={`n ${verdict ?? 'muted'}`}>{change}</td>
    </tr>
  );
}
