import type { Activity, Period } from '#formats/view/activities';
import { drawBar } from '#formats/view/timeline';
import { period } from '#formats/view/wording';
import { useMemo, useState, type PointerEvent, type ReactNode } from 'react';
import { useOpenDesk } from '../desk/use-desk.js';
import { show } from '../shared/drawing.js';

/** Short work is only a few pixels wide, so the pointer may miss it by this much. */
const REACH_PX = 2;

interface Props<A> {
  activities: A[];
  span: Period;
  describe: (activity: A) => string;
}

/** A row of the timeline, which says what happens under the pointer. */
export function Bar<A extends Activity>({ activities, span, describe }: Props<A>): ReactNode {
  const [tip, setTip] = useState<{ text: string; share: number }>();
  const { desk, now } = useOpenDesk();
  const drawing = useMemo(() => show(drawBar(activities, span)), [activities, span]);
  const onPointerMove = ({ currentTarget, clientX }: PointerEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    const minuteAt = (x: number): number => span.start + ((x - left) / width) * (span.end - span.start);
    const within = (reach: number): A | undefined =>
      activities.find(
        ({ start, end }) => start <= minuteAt(clientX + reach) && minuteAt(clientX - reach) <= end,
      );
    const found = within(0) ?? within(REACH_PX);
    setTip(
      found && {
        text: `${period(found.start, found.end)} ${describe(found)}`,
        share: (clientX - left) / width,
      },
    );
  };
  return (
    <div className="track" onPointerMove={onPointerMove} onPointerLeave={() => setTip(undefined)}>
      {drawing}
      {desk.now && now >= span.start && now <= span.end && (
        <span
          className="now-line"
          style={{ left: `${(100 * (now - span.start)) / (span.end - span.start)}%` }}
        />
      )}
      {tip && (
        <span className="tip" style={{ left: `${tip.share * 100}%`, translate: `${-tip.share * 100}%` }}>
          {tip.text}
        </span>
      )}
    </div>
  );
}
