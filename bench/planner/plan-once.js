// One run in a process of its own, from reading the day to writing the plan: node plan-once.js DAY PLAN
import { readFileSync, writeFileSync } from 'node:fs';
import { validateRequest } from '#contract';
import { planDay } from '#planning';

const [dayPath, planPath] = process.argv.slice(2);
const curve = [];
const made = await planDay(validateRequest(JSON.parse(readFileSync(dayPath, 'utf8'))), {
  startedAt: performance.timeOrigin,
  onProgress: ({ cost }) => cost === undefined || curve.push({ seconds: performance.now() / 1000, cost }),
});
writeFileSync(planPath, JSON.stringify(made));
console.log(JSON.stringify({ curve, megabytes: process.resourceUsage().maxRSS / 1024 }));
