import { DEFAULTS, optionsOf } from '#contract/day/index';
import type { Method, PlanRequest, Sourcing } from '#contract/request';

/** The fields of the form, as typed. */
export interface Settings {
  name: string;
  /** Empty for no limit. */
  maxLinks: string;
  floorPercent: string;
  /** Empty while each fleet keeps its own. */
  shiftHours: string;
  sourcing: Sourcing;
  method: Method;
  /** Empty while the day's work budget stands in for the clock. */
  timeLimitSec: string;
}

const typed = (value: number): string => String(Number(value.toFixed(2)));

export function settingsOf(request: PlanRequest): Settings {
  const { maxLinks = DEFAULTS.rules.maxLinks, minUtilization = DEFAULTS.rules.minUtilization } =
    request.rules ?? {};
  const lengths = [...new Set(request.fleets?.map(({ shiftMin = DEFAULTS.fleet.shiftMin }) => shiftMin))];
  const { method, timeLimitSec, effort } = optionsOf(request);
  return {
    name: request.name ?? '',
    maxLinks: String(maxLinks ?? ''),
    floorPercent: typed(minUtilization * 100),
    shiftHours: lengths.length === 1 ? typed(lengths[0] / 60) : '',
    sourcing: request.rules?.sourcing ?? DEFAULTS.rules.sourcing,
    method,
    timeLimitSec: effort === undefined ? typed(timeLimitSec) : '',
  };
}

/** Only what the user changed is written back, so the form's rounding never touches the rest. */
export function withSettings(original: PlanRequest, settings: Settings): PlanRequest {
  const before = settingsOf(original);
  const changed = (field: keyof Settings): boolean => settings[field] !== before[field];
  const request = { ...original, rules: { ...original.rules }, options: { ...original.options } };
  if (changed('name')) request.name = settings.name.trim() || undefined;
  if (changed('maxLinks')) request.rules.maxLinks = settings.maxLinks ? Number(settings.maxLinks) : null;
  if (changed('floorPercent')) request.rules.minUtilization = Number(settings.floorPercent) / 100;
  if (changed('sourcing')) request.rules.sourcing = settings.sourcing;
  if (changed('method')) request.options.method = settings.method;
  if (changed('timeLimitSec') && settings.timeLimitSec)
    Object.assign(request.options, { timeLimitSec: Number(settings.timeLimitSec), effort: undefined });
  if (changed('shiftHours') && settings.shiftHours) {
    const shiftMin = Math.round(Number(settings.shiftHours) * 60);
    request.fleets = original.fleets?.map((fleet) => ({ ...fleet, shiftMin }));
  }
  return request;
}
