import { useRef, type ReactNode } from 'react';
import { api } from '../api/client.js';
import type { Action } from '../api/use-action.js';
import { links } from '../routes.js';
import { Heading } from '../shared/heading.js';
import { Busy, ProblemNotice } from '../shared/states.js';

const EXAMPLES = [
  { size: 'town', title: 'Town', note: 'dozens of trucks' },
  { size: 'city', title: 'City', note: 'hundreds of trucks' },
  { size: 'metro', title: 'Metro', note: 'thousands of trucks' },
  { size: 'trade', title: 'Trade', note: 'paving, tips, hire' },
];

interface Props {
  action: Action;
  dragging: boolean;
  onChoose: (files: File[]) => void;
  /** What is wrong with the files that were chosen. */
  children: ReactNode;
}

export function DayPicker({ action, dragging, onChoose, children }: Props): ReactNode {
  const chooser = useRef<HTMLInputElement>(null);
  const planExample = (size: string): void =>
    action.run('Making up a day…', async () => {
      location.hash = links.plan((await api.submit(await api.example(size))).id);
    });

  return (
    <section className="card stack">
      <Heading title="Plan a day">
        From your orders to truck shifts, a map and a route sheet for each driver.
      </Heading>
      <div className={dragging ? 'drop-zone dragging' : 'drop-zone'}>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M12 15V4M7.5 8.5 12 4l4.5 4.5M4 15v3a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-3" />
        </svg>
        <strong>Drop your day here</strong>
        <span className="muted">An Excel workbook, CSV files or a folder of them, or JSON</span>
        <button className="primary" onClick={() => chooser.current!.click()}>
          Choose files
        </button>
        <input
          ref={chooser}
          hidden
          type="file"
          multiple
          accept=".xlsx,.xls,.ods,.csv,.tsv,.txt,.json"
          onChange={({ target }) => {
            if (target.files?.length) onChoose([...target.files]);
            // The same file, once mended, must count as a new choice.
            target.value = '';
          }}
        />
      </div>
      {action.busy && <Busy>{action.busy}</Busy>}
      {action.error && (
        <ProblemNotice
          title={action.error.problem.errors ? 'The day cannot be planned yet' : 'That did not work'}
          problem={action.error.problem}
        />
      )}
      {children}
      <a className="button" href={links.day}>
        Type or paste a day
      </a>
      <h2>Or try a made-up day</h2>
      <div className="examples">
        {EXAMPLES.map(({ size, title, note }) => (
          <button key={size} onClick={() => planExample(size)}>
            <strong>{title}</strong> <small>{note}</small>
          </button>
        ))}
      </div>
      <p className="muted">
        One sheet of orders with coordinates is enough to begin.{' '}
        <button className="link" onClick={() => action.run('Making the workbook…', api.downloadTemplate)}>
          Get a workbook to fill in
        </button>
      </p>
    </section>
  );
}
