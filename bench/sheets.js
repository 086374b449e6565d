// Reading and writing a dispatcher's files at the size of `metro`. Run: node bench/sheets.js [DAYS_FOLDER]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import iconv from 'iconv-lite';
import Papa from 'papaparse';

const READS = 3;

/** Does one piece of work in this process, from loading the libraries on, and prints what it took. */
async function work(task, dayPath, planPath) {
  const inputs =
    planPath &&
    (await Promise.all([dayPath, planPath].map(async (path) => JSON.parse(await readFile(path)))));
  const start = performance.now();
  const { readDayAt, writePlan } = await import('#formats');
  await (task === 'read' ? readDayAt(dayPath) : writePlan(task, ...inputs));
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));
}

/** The median of some runs, each in a fresh process. */
function measure(runs, ...task) {
  const run = () =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--work', ...task]));
  return Array.from({ length: runs }, run).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

const legsOf = ({ distances }) =>
  distances.flatMap((table) =>
    table.from.flatMap((from, row) =>
      table.to.map((to, at) => ({
        from,
        to,
        km: table.km[row][at] ?? 'x',
        minutes: table.minutes?.[row][at],
      })),
    ),
  );

async function writeFolder(folder, day, { delimiter, decimal, encoding }) {
  const { points, cargoes, supplies, demands, orders, fleets } = day;
  const rules = Object.entries(day.rules).map(([rule, value]) => ({ rule, value }));
  const cell = (value) =>
    Array.isArray(value)
      ? value.join(' | ')
      : typeof value === 'number'
        ? String(value).replace('.', decimal)
        : value;
  await mkdir(folder);
  for (const [name, rows] of Object.entries({
    points,
    cargoes,
    supplies,
    demands,
    orders,
    fleets,
    rules,
    distances: legsOf(day),
  })) {
    if (rows.length === 0) continue;
    const fields = [...new Set(rows.flatMap(Object.keys))];
    const text = Papa.unparse([fields, ...rows.map((row) => fields.map((field) => cell(row[field])))], {
      delimiter,
    });
    await writeFile(
      join(folder, `${name}.csv`),
      iconv.encode(text, encoding, { addBOM: encoding !== 'utf8' }),
    );
  }
}

/** What must not change with the form of a day: all but its name, and how its legs are cut into tables. */
function contentOf(day) {
  const legs = new Map(legsOf(day).map((leg) => [`${leg.from} ${leg.to}`, `${leg.km} ${leg.minutes}`]));
  return { ...day, name: undefined, distances: legs };
}

async function benchmark(days, scratch) {
  const [{ readDayAt, writeDay }, { planDay }] = await Promise.all([import('#formats'), import('#planning')]);
  const requestAt = async (path) => (await readDayAt(path)).request;
  const textbook = (request) => planDay({ ...request, name: undefined, options: { method: 'textbook' } });

  const [fromSheets, fromJson] = await Promise.all(
    ['town-sheets', 'town.json'].map((name) => requestAt(join(days, name))),
  );
  assert.deepEqual(
    await textbook(fromSheets),
    await textbook(fromJson),
    'town-sheets gives another plan than town.json',
  );

  const json = join(days, 'metro.json');
  const metro = await requestAt(json);
  const [commas, semicolons, workbook, plan] = ['commas', 'semicolons', 'metro.xlsx', 'plan.json'].map(
    (name) => join(scratch, name),
  );
  await writeFolder(commas, metro, { delimiter: ',', decimal: '.', encoding: 'utf8' });
  await writeFolder(semicolons, metro, { delimiter: ';', decimal: ',', encoding: 'utf-16le' });
  const tenth = join(scratch, 'tenth');
  const firstTenth = (rows) => rows.slice(0, Math.ceil(rows.length / 10));
  const fewer = {
    ...metro,
    demands: firstTenth(metro.demands),
    orders: [],
    distances: metro.distances.map((table) => ({ ...table, from: firstTenth(table.from) })),
  };
  await writeFolder(tenth, fewer, { delimiter: ',', decimal: '.', encoding: 'utf8' });
  await writeFile(workbook, await writeDay('xlsx', metro));
  await writeFile(plan, JSON.stringify(await textbook(metro)));
  for (const path of [commas, semicolons, workbook])
    assert.deepEqual(contentOf(await requestAt(path)), contentOf(metro));

  const results = [
    ['read JSON', measure(READS, 'read', json)],
    ['read CSV files', measure(READS, 'read', commas)],
    ['read a tenth of their rows', measure(READS, 'read', tenth)],
    ['read CSV files: UTF-16, semicolons, decimal commas', measure(READS, 'read', semicolons)],
    ['read a workbook', measure(1, 'read', workbook)],
    ...['xlsx', 'csv', 'geojson'].map((format) => [
      `write the plan as .${format}`,
      measure(1, format, json, plan),
    ]),
  ];
  console.log('| `metro` | Time | Against reading JSON | Peak memory |\n| --- | --- | --- | --- |');
  for (const [name, { seconds, megabytes }] of results) {
    const ratio = seconds / results[0][1].seconds;
    console.log(`| ${name} | ${seconds.toFixed(2)} s | ${ratio.toFixed(1)}× | ${Math.round(megabytes)} MB |`);
  }
}

const [first, ...rest] = process.argv.slice(2);
if (first === '--work') await work(...rest);
else {
  const scratch = await mkdtemp(join(tmpdir(), 'ringhaul-bench-'));
  try {
    await benchmark(first ?? fileURLToPath(new URL('../../shared/days', import.meta.url)), scratch);
  } finally {
    await rm(scratch, { recursive: true });
  }
}
