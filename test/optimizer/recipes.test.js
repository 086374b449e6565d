import { recipeFor } from '#planning/search/recipes';

const TRIPS = 5000;

/** Whether each of the first passes rebuilds, when each takes its whole share of the time. */
function rebuildsWith(left) {
  const passes = [];
  for (let pass = 0; pass < 3; pass++) {
    const situation = { pass, left, trips: TRIPS, isShort: false, isReplan: false };
    const { rebuilds = false, share } = recipeFor({ ...situation, hasRebuilt: passes.includes(true) });
    passes.push(rebuilds);
    left *= 1 - share;
  }
  return passes;
}

test('more time never costs a day its rebuild, even where the warm-up leaves it pressed', () => {
  for (let left = 1; left < 200; left *= 1.02) expect(rebuildsWith(left), `${left} s`).toContain(true);
});
