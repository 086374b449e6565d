import { parentPort, workerData } from 'node:worker_threads';
import { openDay } from '#contract/day/index';
import type { SearchTask } from './search-pool.js';
import { Searcher } from './searcher.js';
import type { ThreadSetup } from './thread-pool.js';

const { request, transport } = workerData as ThreadSetup;
const searcher = new Searcher(openDay(request), transport);

// Compiles while the textbook plan is made, and not in a task's time.
void searcher.setting.open;

// A task that throws ends the thread, and the pool hands its error on.
parentPort!.on('message', async (task: SearchTask) => parentPort!.postMessage(await searcher.run(task)));
