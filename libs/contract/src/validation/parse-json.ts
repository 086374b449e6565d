import { printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS, overLimit, type JsonLimits } from '../limits.js';
import { BadInputError } from '../problem.js';
import { quote } from '../wording/wording.js';
import { measureJson } from './measure-json.js';

const SYNTAX_FAULTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'a field name in double quotes is expected here; is there a comma too many?',
  ValueExpected: 'a value is expected here',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a closing } is missing; is the file cut short?',
  CloseBracketExpected: 'a closing ] is missing; is the file cut short?',
  EndOfFileExpected: 'there is more text after its end',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'a closing quote is missing',
};

/** Most of a large text, in which there is nothing to find. */
const SOUND_NUMBERS = /(?<=,)(?:-?(?:0|[1-9]\d*)(?:\.\d+)?,){64,512}/g;

function refuse(message: string): never {
  throw new BadInputError([{ path: '', message }]);
}

const checkBytes = (bytes: number, limit: number): void => {
  if (bytes > limit) refuse(`The JSON ${overLimit(bytes, 'bytes', limit)}`);
};

/** Parses JSON in UTF-8, as it travels over HTTP. Text in another encoding goes to `parseJson`, decoded. */
export function parseJsonBytes(bytes: Uint8Array): unknown {
  checkBytes(bytes.length, LIMITS.bodyBytes);
  let text: string;
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    refuse('The JSON is not in UTF-8');
  }
  return parseJson(text);
}

/**
 * `JSON.parse`, within the limits, and with the line and column of what is wrong.
 * A field that stands twice is wrong too, since the first one would be lost in silence.
 */
export function parseJson(text: string, limits: JsonLimits = LIMITS): unknown {
  checkBytes(text.length, limits.bodyBytes);
  if (!/\S/.test(text)) refuse('There is no JSON: the input is empty');
  const fields = measureJson(text, limits);
  if (typeof fields === 'string') refuse(fields);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    refuseAtFault(text);
    refuse(`This is not valid JSON: ${(error as Error).message}`);
  }
  if (countFields(value) < fields) refuseAtFault(text);
  return value;
}

function countFields(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const inside = Array.isArray(value) ? value : Object.values(value);
  let count = inside === value ? 0 : inside.length;
  for (const item of inside) if (typeof item === 'object') count += countFields(item);
  return count;
}

/** Reads the text again, slowly, to say where it goes wrong. */
function refuseAtFault(text: string): void {
  const at = (line: number, column: number): string => `line ${line + 1}, column ${column + 1}`;
  const open: Set<string>[] = [];
  visit(
    text.replace(SOUND_NUMBERS, (run) => ' '.repeat(run.length)),
    {
      onObjectBegin: () => void open.push(new Set()),
      onObjectEnd: () => void open.pop(),
      onObjectProperty(name, _offset, _length, line, column) {
        if (open.at(-1)!.has(name))
          refuse(`The field ${quote(name)} is repeated in one object, at ${at(line, column)}`);
        open.at(-1)!.add(name);
      },
      onError(code, offset, length, line, column) {
        const found = `${quote(text.slice(offset, offset + length))} cannot stand here`;
        const fault = SYNTAX_FAULTS[printParseErrorCode(code)] ?? found;
        refuse(`This is not valid JSON at ${at(line, column)}: ${fault}`);
      },
    },
    { disallowComments: true },
  );
}
