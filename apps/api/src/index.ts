import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { badSetting, type Log, type Settings } from '#pipeline';
import { ApiModule } from './api.module.js';
import { isLoopback } from './auth/loopback.js';
import { accessLog } from './common/access-log.middleware.js';
import { intake } from './common/intake.middleware.js';
import { OpenApiService } from './openapi/openapi.service.js';
import { neverCache, pageFiles, securityHeaders } from './page/page.middleware.js';

/** How long requests in hand may take after SIGTERM. */
const GRACE_MS = 3000;

export interface RunningApi {
  url: string;
  stop(): Promise<void>;
}

/** Throws if the API may not listen where the settings say. */
export function checkHost({ host, apiKeys }: Settings): void {
  if (apiKeys.length === 0 && !isLoopback(host))
    throw badSetting(
      'RINGHAUL_API_KEYS',
      `must be set to listen on ${host}, which is not a loopback address`,
    );
}

export async function startApi(settings: Settings, log: Log): Promise<RunningApi> {
  checkHost(settings);
  log = log.with({ role: 'api' });
  const app = await createApp(settings, log);
  const server = app.getHttpServer();
  const stop = async (): Promise<void> => {
    const grace = setTimeout(() => server.closeAllConnections(), GRACE_MS);
    await app.close();
    clearTimeout(grace);
  };
  await app.listen(settings.port, settings.host).catch(async (error: NodeJS.ErrnoException) => {
    await stop();
    if (error.code !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${settings.port} is in use. Give another with --port.`);
  });
  const { address, family, port } = server.address() as AddressInfo;
  const url = `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
  log.info('API ready', { url, keys: settings.apiKeys.length });
  return { url, stop };
}

async function createApp(settings: Settings, log: Log): Promise<NestExpressApplication> {
  // Bodies are parsed in a child process: see FilesService.
  const options = { logger: false, abortOnError: false, bodyParser: false } as const;
  const app = await NestFactory.create<NestExpressApplication>(ApiModule.forRoot(settings, log), options);
  // No ETags: hashing a large plan would hold up the event loop, for answers that are never cached.
  app.disable('x-powered-by').disable('etag');
  app.use(accessLog(log), intake(app.getHttpServer()), securityHeaders(settings.tileUrl), pageFiles());
  app.use('/v1', neverCache);
  app.get(OpenApiService).describe(app);
  return app;
}
