import { readdirSync, readFileSync } from 'node:fs';
import { check, example } from 'ringhaul';
import { cleanUp, Ringhaul } from '../support/service.js';
import { folderWith, ON_TERMINAL, partialDay, readJson, ringhaul, smallDay } from './support.js';

afterEach(cleanUp);

test('plans a day into each file that is named, and keeps progress out of a pipe', async () => {
  const at = folderWith({ 'day.json': smallDay() });
  const run = await ringhaul([
    'plan',
    at('day.json'),
    '--out',
    at('plan.json'),
    '--out',
    at('plan.HTML'),
    '--explain',
  ]);
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(run.stdout).toMatch(/Table of empty runs[^]*Monday: complete[^]*Wrote/);
  expect(check(smallDay(), readJson(at('plan.json'))).faults).toEqual([]);
  expect(readFileSync(at('plan.HTML'), 'utf8')).toMatch(/^<!doctype html>/i);
  expect(readdirSync(at())).toEqual(['day.json', 'plan.HTML', 'plan.json']);
});

test('a partial plan is written, and exits with 3', async () => {
  const at = folderWith({ 'day.json': partialDay() });
  const run = await ringhaul(['plan', at('day.json'), '--out', at('plan.json')]);
  expect(run).toMatchObject({ status: 3, stdout: expect.stringContaining('no-compatible-fleet') });
  expect(readJson(at('plan.json')).status).toBe('partial');
});

test('flags override options, and a fixed effort repeats its plan byte for byte', async () => {
  const at = folderWith({ 'day.json': { ...example('town'), options: { method: 'textbook' } } });
  for (const threads of [1, 2])
    await ringhaul([
      'plan',
      at('day.json'),
      '--method',
      'optimal',
      '--effort',
      0.2,
      '--threads',
      threads,
      '--out',
      at(`${threads}.json`),
    ]);
  expect(readJson(at('1.json'))).toMatchObject({ method: 'optimal', stoppedBy: 'effort' });
  expect(readFileSync(at('2.json'), 'utf8')).toBe(readFileSync(at('1.json'), 'utf8'));
});

test('--time-limit unseats an effort in the file', async () => {
  const at = folderWith({ 'day.json': { ...example('city'), options: { effort: 9000 } } });
  await ringhaul(['plan', at('day.json'), '--time-limit', 0.01, '--threads', 1, '--out', at('plan.json')]);
  expect(readJson(at('plan.json')).stoppedBy).toBe('time-limit');
});

test("what reading passed over is among the plan's warnings", async () => {
  const at = folderWith({ 'orders.csv': 'from,to,tonnes,km,driver\nA,B,10,5,Kim\n' });
  const run = await ringhaul(['plan', at('orders.csv'), '--method', 'textbook', '--out', at('plan.json')]);
  expect(run.stdout).toMatch(/Warnings[^]*driver/);
  expect(readJson(at('plan.json')).warnings).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('driver') }),
  );
});

test('shows progress on a terminal, and Ctrl-C writes the best plan so far', async () => {
  const day = example('city');
  const at = folderWith({ 'day.json': day });
  const command = new Ringhaul(
    ['plan', at('day.json'), '--effort', 9000, '--threads', 1, '--out', at('plan.json')],
    ON_TERMINAL,
  );
  await command.printed(/transport[^]*optimize +cost [\d,]+/);
  expect(await command.stop('SIGINT')).toBe(0);
  expect(command.stdout).toContain('interrupted');
  expect(check(day, readJson(at('plan.json'))).faults).toEqual([]);
});

describe('bad input exits with 2, and touches no file', () => {
  test('a day gets every mistake, with harmless text and no stack trace', async () => {
    const orders = [{ from: 'A1', to: 'B1', tonnes: -1, '\x1b[2J\x9b': 1 }];
    const at = folderWith({ 'day.json': smallDay({ orders }), 'plan.json': 'old' });
    const run = await ringhaul(['plan', at('day.json'), '--out', at('plan.json')]);
    expect(run).toMatchObject({ status: 2, stdout: '' });
    expect(run.stderr.split('\n')).toEqual([
      `error: 2 mistakes in ${at('day.json')}`,
      expect.stringContaining('/orders/0/\\u001b[2J\\u009b: '),
      '  /orders/0/tonnes: must be at least 0.001, not -1',
      '',
    ]);
    expect(readFileSync(at('plan.json'), 'utf8')).toBe('old');
  });

  test.each([
    ['@lost.json', 'no such file'],
    ['@day.json --out @plan.pdf', 'must be one of .json, .xlsx'],
    ['@day.json --out @lost/plan.json', 'there is no folder'],
    ['@day.json --out @day.json', 'it is the day itself'],
    ['@sheets --out @sheets/orders.csv', "among the day's own sheets"],
    ['@day.json @day.json', 'need --out-dir'],
    ['@day.json --out-dir @day.json', 'it is a file'],
    ['@day.json --time-limit 1e6', 'over the limit of 3,600'],
    ['@day.json --threads two', 'must be a number'],
    ['@day.json --method best', 'optimal, textbook'],
    ['@day.json --server localhost:3000', 'such as http://'],
    ['@day.json --explian', 'Did you mean --explain?'],
  ])('plan %s', async (line, words) => {
    const at = folderWith({ 'day.json': smallDay(), 'sheets/orders.csv': 'from,to,tonnes,km\nA,B,1,1\n' });
    const run = await ringhaul([
      'plan',
      ...line.split(' ').map((word) => word.replace(/^@(.*)/, (_, name) => at(name))),
    ]);
    expect(run).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
    expect(readdirSync(at())).toEqual(['day.json', 'sheets']);
  });
});

test('a batch goes on past a bad file, and gives days of one name a file each', async () => {
  const days = { 'north/day.json': smallDay(), 'broken.json': '{', 'south/Day.json': partialDay() };
  const at = folderWith(days);
  const run = await ringhaul(
    ['plan', ...Object.keys(days).map(at), '--out-dir', at('out/today'), '--format', 'json,csv'],
    ON_TERMINAL,
  );
  expect(run.status).toBe(2);
  expect(run.stderr).toMatch(/broken.json\n.*not valid JSON[^]*2 of 3 days done/);
  expect(run.stdout).toMatch(/day.json +complete +1 +40 .*\n.*broken.json +bad input\n.*Day.json +partial/);
  expect(readdirSync(at('out/today'))).toEqual([
    'Day-2.plan.csv',
    'Day-2.plan.json',
    'day.plan.csv',
    'day.plan.json',
  ]);
  expect(readJson(at('out/today/Day-2.plan.json')).status).toBe('partial');
});

test('planning JSON loads nothing of the service or of workbooks', async () => {
  const at = folderWith({ 'day.json': smallDay() });
  const { stderr } = await ringhaul(['plan', at('day.json'), '--out', at('plan.json')], {
    NODE_DEBUG: 'esm',
  });
  const packages = new Set(stderr.match(/(?<=Storing file:\S*node_modules\/)[^/]+/g));
  expect([...packages].sort()).toEqual([
    'class-validator',
    'commander',
    'fastest-levenshtein',
    'highs',
    'jsonc-parser',
  ]);
});
