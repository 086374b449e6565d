import { Module } from '@nestjs/common';
import { Metrics } from './metrics.js';
import { Plans } from './plans.js';
import { Queues } from './queues/queues.js';
import { Replies } from './queues/replies.js';
import { SearchTasks } from './queues/search-tasks.js';
import { StageClaims } from './stage-claim.js';
import { Catalog } from './store/catalog.js';
import { PlanStore } from './store/plan-store.js';

/** What the API and the workers share: the plans, their queues and their counts. It needs a `RedisModule`. */
@Module({
  providers: [Catalog, Metrics, Plans, PlanStore, Queues, Replies, SearchTasks, StageClaims],
  exports: [Metrics, Plans, PlanStore, Queues, SearchTasks, StageClaims],
})
export class PipelineModule {}
