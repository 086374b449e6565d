import { promisify } from 'node:util';
import { text } from 'node:stream/consumers';
import { example, plan, writePlan } from 'ringhaul';
import yauzl from 'yauzl';
import { sheetsOf } from './support/files.js';

async function partsOf(bytes) {
  const zip = await promisify(yauzl.fromBuffer)(Buffer.from(bytes), {});
  const entries = await new Promise((done, fail) => {
    const found = [];
    zip
      .on('entry', (entry) => found.push(entry))
      .on('end', () => done(found))
      .on('error', fail);
  });
  const open = promisify(zip.openReadStream.bind(zip));
  return Object.fromEntries(
    await Promise.all(entries.map(async (entry) => [entry.fileName, await text(await open(entry))])),
  );
}

const DAY = { ...example('trade'), options: { method: 'textbook' } };
const made = await plan(DAY);

test('each filter has the defined name that ECMA-376 gives it, for its own sheet and range', async () => {
  const parts = await partsOf(await writePlan('xlsx', DAY, made));
  const book = parts['xl/workbook.xml'];
  const filters = [...book.matchAll(/<sheet name="(\w+)"/g)].flatMap(([, name], index) => {
    const [, range] = /<autoFilter ref="(.+?)"/.exec(parts[`xl/worksheets/sheet${index + 1}.xml`]) ?? [];
    return range ? `localSheetId="${index}">${name}!${range.replace(/[A-Z]+|\d+/g, '$$$&')}<` : [];
  });
  expect(filters.length).toBeGreaterThan(5);
  for (const filter of filters) expect(book).toContain(`<definedName name="_xlnm._FilterDatabase" ${filter}`);
});

test('characters that XML forbids are escaped, and no cell is longer than Excel allows', async () => {
  const odd = 'bell\u0007 \ufffe \uffff';
  const warnings = [odd, `${'x'.repeat(32_765)}😀${'y'.repeat(9000)}`, 'half \ud83d'].map((message) => ({
    code: 'odd',
    message,
  }));
  const bytes = await writePlan('xlsx', DAY, { ...made, warnings });
  // eslint-disable-next-line no-control-regex
  expect(Object.values(await partsOf(bytes)).join()).not.toMatch(/[\u0000-\u0008\ufffe\uffff]/);
  const cells = (await sheetsOf(bytes)).Summary.rows.flat().filter((cell) => typeof cell === 'string');
  expect(cells).toContain(odd);
  expect(cells.find((cell) => cell.startsWith('xxx'))).toBe(`${'x'.repeat(32_765)}…`);
});
