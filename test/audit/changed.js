/** Sets each value at its path, such as `plan.shifts.0.backAt`. */
export function changed(worked, changes) {
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    keys.slice(0, -1).reduce((owner, key) => (owner[key] ??= {}), worked)[keys.at(-1)] =
      structuredClone(value);
  }
  return worked;
}
