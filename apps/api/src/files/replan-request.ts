import {
  BadInputError,
  describeValue,
  validateRequest,
  type InputMistake,
  type Plan,
  type PlanRequest,
} from '#contract';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * The request that a replan's body stands for. The stored day and plan fill in for those that the body does not give.
 * @throws BadInputError with paths into the body.
 */
export function replanRequest(body: unknown, storedDay: PlanRequest, storedPlan: Plan): PlanRequest {
  if (!isObject(body)) throw notAnObject('', 'an object such as {"now": "10:30"}', body);
  const { request = null, plan = null, ...news } = body;
  if (request !== null && !isObject(request)) throw notAnObject('/request', 'the day as an object', request);

  // The stored day and plan were sound by themselves, so a mistake that shows in them comes of the body's day or news.
  const inBody = ({ path, message }: InputMistake): InputMistake => {
    if (/^\/replan\/plan(\/|$)/.test(path) && plan === null)
      return { path: request ? '/request' : '', message };
    if (/^\/replan(\/|$)/.test(path)) return { path: path.slice('/replan'.length), message };
    return { path: request ? `/request${path}` : '', message };
  };
  try {
    return validateRequest({ ...(request ?? storedDay), replan: { ...news, plan: plan ?? storedPlan } });
  } catch (error) {
    throw error instanceof BadInputError ? new BadInputError(error.errors.map(inBody)) : error;
  }
}

const notAnObject = (path: string, what: string, value: unknown): BadInputError =>
  new BadInputError([
    { path, message: `${path ? '' : 'The body '}must be ${what}, not ${describeValue(value)}` },
  ]);
