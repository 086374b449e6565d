import { cargoesOf, type PlanView } from '#formats/view/plan-view';
import { amount, byName, counted, fullName } from '#formats/view/wording';
import { useMemo, type ReactNode } from 'react';
import { isNarrowed, type Filter } from './filter.js';

interface Props {
  view: PlanView;
  filter: Filter;
  matching: number;
  onChange: (filter: Filter) => void;
}

type Option = [value: string, label: string];

/** Built once, as a large day has a thousand points. */
function optionsOf({ day, plan, tours }: PlanView): Record<'depot' | 'cargo' | 'point', ReactNode> {
  const list = (options: Option[]): ReactNode =>
    options
      .sort(([, a], [, b]) => byName(a, b))
      .map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ));
  const points = (indices: number[]): ReactNode =>
    list([...new Set(indices)].map((index) => [String(index), fullName(day.points[index])]));
  return {
    depot: points(day.fleets.map(({ depot }) => depot)),
    cargo: list([...new Set(tours.flatMap(cargoesOf))].map((id) => [id, id])),
    point: points(plan.flows.flatMap(({ from, to }) => [day.pointIndex.get(from)!, day.pointIndex.get(to)!])),
  };
}

export function FilterBar({ view, filter, matching, onChange }: Props): ReactNode {
  const options = useMemo(() => optionsOf(view), [view]);
  const noun = view.hasFleets ? 'truck' : 'route';
  const finding = view.hasFleets ? 'Find an order, site or plate' : 'Find a route';
  const choose = (
    field: keyof typeof options,
    label: string,
    all: string,
    parse: (value: string) => unknown,
  ): ReactNode => (
    <select
      aria-label={label}
      className={filter[field] === undefined ? undefined : 'chosen'}
      value={filter[field] ?? ''}
      onChange={({ target: { value } }) => onChange({ ...filter, [field]: value ? parse(value) : undefined })}
    >
      <option value="">{all}</option>
      {options[field]}
    </select>
  );
  return (
    <div className="filters" role="search">
      {view.hasFleets && choose('depot', 'Depot', 'All depots', Number)}
      {choose('cargo', 'Cargo', 'All cargoes', String)}
      {choose('point', 'Point', 'All points', Number)}
      <input
        type="search"
        aria-label={finding}
        placeholder={finding}
        value={filter.text ?? ''}
        onChange={({ target }) => onChange({ ...filter, text: target.value || undefined })}
      />
      <span className="muted" role="status">
        {isNarrowed(filter) && `${amount(matching)} of `}
        {counted(view.tours.length, noun)}
      </span>
      {isNarrowed(filter) && (
        <button className="link" onClick={() => onChange({})}>
          Clear filters
        </button>
      )}
    </div>
  );
}
