import { Global, Module, type DynamicModule } from '@nestjs/common';
import { Log } from '../log.js';
import { Settings } from '../settings.js';
import { REDIS, type Outage } from './connect.js';
import { Keys } from './keys.js';
import { Notices } from './notices.js';
import { RedisService } from './redis.service.js';

@Global()
@Module({})
export class RedisModule {
  static forRoot(outage: Outage): DynamicModule {
    return {
      module: RedisModule,
      providers: [
        { provide: Keys, inject: [Settings], useFactory: ({ prefix }: Settings) => new Keys(prefix) },
        {
          provide: RedisService,
          inject: [Settings, Keys, Log],
          useFactory: (settings: Settings, keys: Keys, log: Log) =>
            RedisService.open(settings, keys, log, outage),
        },
        { provide: REDIS, inject: [RedisService], useFactory: ({ connection }: RedisService) => connection },
        { provide: Notices, inject: [RedisService], useFactory: ({ notices }: RedisService) => notices },
      ],
      exports: [Keys, RedisService, REDIS, Notices],
    };
  }
}
