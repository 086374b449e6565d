import type { Clock } from '../request.js';

export function clockToMinutes(clock: Clock): number {
  const [hours, minutes] = clock.split(':').map(Number);
  return hours * 60 + minutes;
}

/** To the nearest minute. Night work reads `25:30`, as it does in a request. */
export function minutesToClock(minutes: number): Clock {
  const whole = Math.round(minutes);
  return [Math.floor(whole / 60), whole % 60].map((part) => String(part).padStart(2, '0')).join(':');
}
