import { figure } from '#formats/view/wording';
import { useRef, type ReactNode } from 'react';
import { useSize } from '../shared/use-size.js';
import type { Sample } from './use-progress.js';

const MARGIN = { top: 16, right: 104, bottom: 26, left: 70 };
const LABEL_HEIGHT = 14;

/** About five round values within a range. */
function ticksIn(least: number, most: number): number[] {
  const rough = (most - least) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999)!;
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, index) => (first + index) * step);
}

interface Props {
  samples: Sample[];
  seconds: number;
  limitSec: number;
}

/** The cost stepping down, the bound stepping up, and between them what may still be saved. */
export function CostChart(props: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  return (
    <div className="chart" ref={box}>
      {props.samples.length === 0 ? (
        <p className="empty-state">The cost appears here as soon as there is a first legal plan.</p>
      ) : (
        size.width > 0 && <Plot {...props} {...size} />
      )}
    </div>
  );
}

function Plot({
  samples,
  seconds,
  limitSec,
  width,
  height,
}: Props & { width: number; height: number }): ReactNode {
  const costs = samples.map(({ second, cost }) => ({ second, value: cost }));
  const bounds = samples.flatMap(({ second, lowerBound }) =>
    lowerBound ? { second, value: lowerBound } : [],
  );
  const [cost, bound] = [costs.at(-1)!, bounds.at(-1)];
  const now = Math.max(seconds, cost.second);
  // An early, loose bound runs off the foot of the chart rather than flatten it.
  const lowest = Math.min(bound?.value ?? Infinity, ...costs.map(({ value }) => value));
  const highest = Math.max(...costs.map(({ value }) => value));
  const room = Math.max((highest - lowest) * 0.12, highest * 0.005, 0.5);
  const [least, most] = [Math.max(0, lowest - room), highest + room];
  const lastSecond = Math.max(limitSec, now, 1);
  const [right, foot] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (second: number): number => MARGIN.left + (second / lastSecond) * (right - MARGIN.left);
  const y = (value: number): number =>
    foot - (Math.max(0, value - least) / (most - least)) * (foot - MARGIN.top);
  const steps = (series: typeof costs): string[] =>
    series.flatMap(({ second, value }, index) => [
      `${x(second)},${y(value)}`,
      `${x(series[index + 1]?.second ?? now)},${y(value)}`,
    ]);
  const since = bounds[0]?.second ?? Infinity;
  const gap = [...steps(costs.filter(({ second }) => second >= since)), ...steps(bounds).reverse()];

  return (
    <svg
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label="The cost of the best plan, and its lower bound, over time"
    >
      {ticksIn(least, most).map((value) => (
        <g key={value}>
          <path className="grid" d={`M${MARGIN.left} ${y(value)}H${right}`} />
          <text x={MARGIN.left - 8} y={y(value) + 4} textAnchor="end">
            {figure(value)}
          </text>
        </g>
      ))}
      {ticksIn(0, lastSecond).map((second) => (
        <text key={second} x={x(second)} y={height - 6} textAnchor="middle">
          {figure(second)} s
        </text>
      ))}
      <polygon className="gap" points={gap.join(' ')} />
      <polyline className="bound" points={steps(bounds).join(' ')} />
      <polyline className="cost" points={steps(costs).join(' ')} />
      <circle cx={x(now)} cy={y(cost.value)} r={4} />
      <text className="cost" x={x(now) + 10} y={y(cost.value) + 4}>
        Best plan
      </text>
      {bound && (
        <text
          className="bound"
          x={x(now) + 10}
          y={Math.max(y(bound.value), y(cost.value) + LABEL_HEIGHT) + 4}
        >
          Proven bound
        </text>
      )}
    </svg>
  );
}
