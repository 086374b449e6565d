import { readFileSync } from 'node:fs';
import * as ringhaul from 'ringhaul';

const page = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');

const fieldsOf = ({ properties = {}, items }) =>
  items
    ? fieldsOf(items)
    : Object.entries(properties).flatMap(([name, schema]) => [name, ...fieldsOf(schema)]);

test("the request page's example is hauled whole", async () => {
  const day = JSON.parse(/```json\n([^]*?)```/.exec(page('request'))[1]);
  expect((await ringhaul.plan({ ...day, options: { method: 'textbook' } })).status).toBe('complete');
});

test('every recipe is hauled whole', async () => {
  const days = [...page('recipes').matchAll(/```json\n([^]*?)```/g)].map(([, text]) => JSON.parse(text));
  const plans = await Promise.all(days.map((day) => ringhaul.plan({ ...day, options: { effort: 0.2 } })));
  expect(plans.map(({ status }) => status)).toEqual(['complete', 'complete', 'complete']);
});

test.each([
  ['request', fieldsOf(ringhaul.requestJsonSchema())],
  ['library', Object.keys(ringhaul)],
])('the %s page names everything', (name, words) => {
  expect(words.filter((word) => !new RegExp(`[\`.]${word}\\b`).test(page(name)))).toEqual([]);
});
