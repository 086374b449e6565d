/** What a request means by a field that it leaves out. */
export const DEFAULTS = {
  cargoId: 'cargo',
  cargo: { loadFactor: 1, loadMin: 0, unloadMin: 0 },
  fleet: {
    speedKmh: 25,
    shiftMin: 480,
    start: '07:00',
    costPerKm: 1,
    costPerShift: 100,
    costPerHour: 0,
    costPerTrip: 0,
  },
  paceSlackMin: 15,
  rules: { maxLinks: 4, minUtilization: 0.5, belowUtilization: 'pendulum', detour: 1.3, sourcing: 'best' },
  options: { method: 'optimal', chains: 'link-table', timeLimitSec: 30, seed: 1 },
} as const;
