import { script, type Script } from '../redis/script.js';

// A plan's state machine. Each transition changes the record and appends its event in one atomic step, so the
// log can neither miss a change nor show one twice. Only a plan in a final state lacks `next`, and only the
// run whose token is `holder` may write results: a run that was given up for dead changes nothing.

const PRELUDE = `
  local record, events, data, tasks = unpack(KEYS)
  local channel, id, at = unpack(ARGV)

  local function get(field) return redis.call('HGET', record, field) end
  local function set(...) redis.call('HSET', record, ...) end
  local function notify(topic) redis.call('PUBLISH', channel, topic or id) end

  -- Joined as text, since cjson rounds numbers and turns empty lists into objects.
  local function emit(fields)
    local stage = get('stage')
    redis.call('RPUSH', events, '{"state":"' .. get('state') .. '","stage":' ..
      (stage and '"' .. stage .. '"' or 'null') .. ',"at":"' .. at .. '"' .. (fields and ',' .. fields or '') .. '}')
    notify()
  end

  local function letGo()
    redis.call('HDEL', record, 'holder')
    for _, task in ipairs(redis.call('HKEYS', tasks)) do notify(task) end
    redis.call('DEL', tasks)
    notify()
  end

  local function conclude(state, problem, plan)
    local expiresAt = now() + tonumber(get('retentionMs'))
    letGo()
    set('state', state, 'finishedAt', at, 'expiresAt', expiresAt)
    if problem then set('error', problem) end
    redis.call('HDEL', record, 'next', 'runs', 'crashes', 'progress', 'stop')
    for _, field in ipairs(redis.call('HKEYS', data)) do
      if field ~= 'request' then redis.call('HDEL', data, field) end
    end
    if plan then redis.call('HSET', data, 'plan', plan) end
    emit(problem and '"error":' .. problem)
    for _, key in ipairs({ record, events, data }) do redis.call('PEXPIREAT', key, expiresAt) end
  end`;

const transition = <Reply = number>(parameters: string, body: string): Script<Reply> =>
  script(`${PRELUDE}\n local ${parameters || '_'} = unpack(ARGV, 4)\n${body}`);

/** A transition that only the plan's holder may make. It gives 0 to any other run. */
const byHolder = (parameters: string, body: string): Script<number> =>
  transition(`token, ${parameters || '_'}`, `if get('holder') ~= token then return 0 end\n${body}\nreturn 1`);

/** With a problem in place of a request, the plan is born failed. */
export const create = transition(
  'format, facts, retentionMs, first, request, problem',
  `if get('facts') then return 0 end
   set('format', format, 'facts', facts, 'retentionMs', retentionMs, 'state', 'queued', 'next', first)
   if problem then
     conclude('failed', problem)
   else
     redis.call('HSET', data, 'request', request)
     emit()
   end
   return 1`,
);

/** Gives the number of runs before this one that vanished with their worker, or -1 if the stage is not due. */
export const claim = transition(
  'token, stage',
  `if get('next') ~= stage then return -1 end
   if get('holder') ~= token then
     letGo()
     set('holder', token)
     redis.call('HINCRBY', record, 'runs', 1)
   end
   if get('stage') ~= stage then
     set('state', 'running', 'stage', stage)
     emit()
   end
   return get('runs') - 1`,
);

/** Ends a run that has no result, so that it does not count as lost. */
export const handBack = byHolder(
  'crashes',
  `letGo()
   redis.call('HINCRBY', record, 'runs', -1)
   redis.call('HINCRBY', record, 'crashes', crashes)`,
);

export const saveRequest = byHolder(
  'request, warnings',
  `redis.call('HSET', data, 'request', request, 'road-warnings', warnings)`,
);

export const checkpoint = byHolder(
  'spentMs, progress, best',
  `set('spentMs', spentMs)
   if best ~= '' then redis.call('HSET', data, 'best', best) end
   if progress ~= '' and progress ~= get('progress') then
     set('progress', progress)
     emit(string.sub(progress, 2, -2))
   end`,
);

export const passOn = byHolder(
  'spentMs, result, following',
  `redis.call('HSET', data, get('next'), result)
   redis.call('HDEL', data, 'best')
   redis.call('HDEL', record, 'runs', 'crashes')
   set('spentMs', spentMs, 'next', following)
   letGo()`,
);

export const finish = byHolder(
  'spentMs, plan, outcome',
  `set('spentMs', spentMs, 'outcome', outcome)
   redis.call('HDEL', record, 'stage')
   conclude('done', nil, plan)`,
);

export const fail = byHolder('problem', `conclude('failed', problem)`);

export const cancel = transition(
  '',
  `if not get('next') then return 0 end
   conclude('cancelled')
   return 1`,
);

export const askToStop = transition('', `if get('next') then evenIfFull() set('stop', 1) notify() end`);

export const markReplied = transition(
  'count',
  `if get('facts') and tonumber(get('replied') or 0) < tonumber(count) then evenIfFull() set('replied', count) end`,
);

/** Frees the request, and leaves the rest to be erased when the last reply has been sent. */
export const discard = transition(
  '',
  `if get('facts') then redis.call('HDEL', data, 'request') set('discarded', 1) end`,
);

export const erase = transition('', `redis.call('UNLINK', unpack(KEYS)) notify()`);

export const offerTask = byHolder('task, input', `redis.call('HSET', tasks, task, input)`);

/** Only the first answer to a task that is still wanted is kept. */
export const answerTask = transition(
  'task, kind, answer',
  `if redis.call('HDEL', tasks, task) == 1 then
     redis.call('HSET', tasks, task .. ':' .. kind, answer)
     notify(task)
   end`,
);

export const withdrawTask = transition(
  'task',
  `redis.call('HDEL', tasks, task .. ':result', task .. ':crash')
   if redis.call('HDEL', tasks, task) == 1 then notify(task) end`,
);
