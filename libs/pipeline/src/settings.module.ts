import { Global, Module, type DynamicModule } from '@nestjs/common';
import { Log } from './log.js';
import { Settings } from './settings.js';

/** Settings come from flags as well as variables, and `readSettings` checks them before anything is started. */
@Global()
@Module({})
export class SettingsModule {
  static forRoot(settings: Settings, log: Log): DynamicModule {
    return {
      module: SettingsModule,
      providers: [
        { provide: Settings, useValue: settings },
        { provide: Log, useValue: log },
      ],
      exports: [Settings, Log],
    };
  }
}
