import { Argument, type Command } from 'commander';
import { EXAMPLE_SIZES, exampleDay, type ExampleSize } from '#planning/example/example-day';
import { numberFor } from '../io/flags.js';

export function registerExample(program: Command): void {
  program
    .command('example')
    .description('write a made-up day to start from')
    .addArgument(
      new Argument('[size]', 'about 200, 5,000 or 50,000 loads, or a small day with the rules of the trade')
        .choices(EXAMPLE_SIZES)
        .default('town'),
    )
    .option('--seed <n>', 'another number gives another day', numberFor('seed'), 1)
    .option('-o, --out <file>', 'a .json or .xlsx file (default: JSON on standard output)')
    .action(async (size: ExampleSize, { seed, out }: { seed: number; out?: string }) => {
      const [{ DAY_FORMATS, writeDay }, { checkOutput, writeAtomically }] = await Promise.all([
        import('#formats'),
        import('../io/output.js'),
      ]);
      const format = out === undefined ? 'json' : await checkOutput(out, DAY_FORMATS);
      const bytes = await writeDay(format, exampleDay(size, seed));
      if (out === undefined) return void process.stdout.write(bytes);
      await writeAtomically(out, bytes);
      process.stdout.write(`Wrote ${out}. Plan it with: ringhaul plan ${out}\n`);
    });
}
