#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { registerApi } from './commands/api.js';
import { registerCheck } from './commands/check.js';
import { registerDistances } from './commands/distances.js';
import { registerExample } from './commands/example.js';
import { registerPlan } from './commands/plan.js';
import { registerRead } from './commands/read.js';
import { registerReplan } from './commands/replan.js';
import { registerServe } from './commands/serve.js';
import { registerWorker } from './commands/worker.js';
import { EXIT, failureOf } from './io/failure.js';

const { version } = createRequire(import.meta.url)('ringhaul/package.json') as { version: string };

// A reader that leaves early, as `head` does, is no failure, and must not cut a file short.
for (const stream of [process.stdout, process.stderr])
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = EXIT.failed;
  });

const program = new Command('ringhaul')
  .description('The daily planner for bulk haulage.')
  .version(version)
  .addHelpText(
    'after',
    '\nExit status: 0 complete, 3 partial or a broken rule, 2 bad input, 1 anything else.',
  )
  .exitOverride();

registerPlan(program);
registerReplan(program);
registerRead(program);
registerExample(program);
registerCheck(program);
registerDistances(program);
registerServe(program);
registerApi(program);
registerWorker(program);

try {
  await program.parseAsync();
} catch (error) {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError)
    process.exitCode = error.exitCode === 0 ? EXIT.complete : EXIT.badInput;
  else {
    const { text, status } = failureOf(error);
    process.stderr.write(text);
    process.exitCode = status;
  }
}
