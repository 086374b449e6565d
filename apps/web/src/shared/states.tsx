import type { InputMistake, Problem } from '#contract/problem';
import type { Warning } from '#contract/plan';
import { drawTable } from '#formats/view/tables';
import { counted } from '#formats/view/wording';
import type { ReactNode } from 'react';
import type { Load } from '../api/use-load.js';
import { links } from '../routes.js';
import { show } from './drawing.js';

interface NoticeProps {
  tone?: 'plain' | 'warning' | 'bad';
  title: string;
  children?: ReactNode;
}

export function Notice({ tone = 'plain', title, children }: NoticeProps): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function ProblemNotice({ title, problem }: { title: string; problem: Problem }): ReactNode {
  const { errors = [] } = problem;
  if (errors.length === 0)
    return (
      <Notice tone="bad" title={title}>
        {problem.detail ?? problem.title}
      </Notice>
    );
  const mistakes = drawTable<InputMistake>(
    [
      { title: 'Where', cell: ({ place, path }) => place || path || 'The whole day' },
      { title: 'What is wrong', cell: ({ message }) => message },
    ],
    errors,
  );
  return (
    <Notice tone="bad" title={`${title}: ${counted(errors.length, 'mistake')} to mend`}>
      <Scrolling label="Mistakes">{show(mistakes)}</Scrolling>
    </Notice>
  );
}

/** A box that the keyboard can scroll too. */
export function Scrolling({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="scrolling" role="region" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function Warnings({ warnings }: { warnings: Warning[] }): ReactNode {
  return (
    warnings.length > 0 && (
      <ul className="warnings" aria-label="Notes">
        {warnings.map(({ message }, index) => (
          <li key={index}>{message}</li>
        ))}
      </ul>
    )
  );
}

export function Busy({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="busy" role="status">
      {children}
    </p>
  );
}

export function Disconnected({ children }: { children?: ReactNode }): ReactNode {
  return (
    <Notice tone="warning" title="No connection to the service">
      {children} This page keeps trying, and goes on by itself.
    </Notice>
  );
}

/** Stands in for something that has not loaded, and says why. */
export function Pending({ load: { error, reload }, what }: { load: Load<unknown>; what: string }): ReactNode {
  if (!error) return <Busy>Loading {what}…</Busy>;
  if (error.isOutage) return <Disconnected />;
  if (error.problem.status === 404)
    return (
      <Notice title="There is no such plan">
        It was deleted, has expired, or was made with another key. <a href={links.start}>See your plans</a>
      </Notice>
    );
  return (
    <Notice tone="bad" title={`Could not load ${what}`}>
      {error.message}{' '}
      <button className="link" onClick={reload}>
        Try again
      </button>
    </Notice>
  );
}
