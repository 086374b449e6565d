import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import { RedisModule, SettingsModule, type Log, type Settings } from '#pipeline';
import { AuthModule } from './auth/auth.module.js';
import { InputPipe } from './common/input.pipe.js';
import { ProblemFilter } from './problem.filter.js';
import { DaysModule } from './days/days.module.js';
import { MonitoringModule } from './monitoring/monitoring.module.js';
import { OpenApiModule } from './openapi/openapi.module.js';
import { PageModule } from './page/page.module.js';
import { PlansModule } from './plans/plans.module.js';

@Module({
  imports: [AuthModule, PlansModule, DaysModule, MonitoringModule, PageModule, OpenApiModule],
  providers: [
    { provide: APP_PIPE, useValue: new InputPipe() },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
})
export class ApiModule {
  static forRoot(settings: Settings, log: Log): DynamicModule {
    return {
      module: ApiModule,
      imports: [SettingsModule.forRoot(settings, log), RedisModule.forRoot('fail')],
    };
  }
}
