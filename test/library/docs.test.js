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

test.each([
  ['request', fieldsOf(ringhaul.requestJsonSchema())],
  ['library', Object.keys(ringhaul)],
])('the %s page names everything', (name, words) => {
  expect(words.filter((word) => !new RegExp(`[\`.]${word}\\b`).test(page(name)))).toEqual([]);
});
