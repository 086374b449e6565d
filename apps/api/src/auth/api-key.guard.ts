import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { responseIn } from '../common/locals.js';
import { Public } from './auth.decorators.js';
import { AuthService } from './auth.service.js';

/** Guards every route that is not marked `@Public()`. */
@Injectable()
export class ApiKeyGuard implements CanActivate {
  constructor(
    private readonly auth: AuthService,
    private readonly reflector: Reflector,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    if (this.reflector.getAllAndOverride(Public, [context.getHandler(), context.getClass()])) return true;
    const { req, locals } = responseIn(context);
    locals.caller = this.auth.identify(req);
    return true;
  }
}
