import { LIMITS, overLimit, type JsonLimits } from '../limits.js';

const [COMMA, COLON, QUOTE, BACKSLASH, SPACE] = [...',:"\\ '].map((char) => char.charCodeAt(0));
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'[]{}'].map((char) => char.charCodeAt(0));

/** Holds a JSON text against the limits before anything is built from it. Gives the count of its fields, or what is too much. */
export function measureJson(text: string, limits: JsonLimits): number | string {
  let [parts, fields, values] = [0, 0, 1];
  // Of the list or object at hand. Its layout is a hash of its field names so far.
  let [items, ownFields, layout] = [1, 0, 0];
  let [previous, stringAt] = [0, 0];
  const outer: number[] = [];
  const layouts = new Set<number>();
  for (let at = 0; at < text.length; at++) {
    const char = text.charCodeAt(at);
    if (char === COMMA) {
      values++;
      if (++items > limits.jsonItems)
        return `A list in the JSON is over the limit of ${limits.jsonItems.toLocaleString('en')} items`;
    } else if (char === QUOTE) {
      parts++;
      stringAt = at++;
      while (at < text.length && text.charCodeAt(at) !== QUOTE)
        at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
    } else if (char === COLON && previous === QUOTE) {
      fields++;
      if (++ownFields > limits.jsonFields)
        return `An object in the JSON is over the limit of ${limits.jsonFields} fields`;
      for (let each = stringAt; each < at; each++)
        layout = (Math.imul(layout, 31) + text.charCodeAt(each)) & 0x3fffffff;
      if (layouts.add(layout).size > limits.jsonLayouts)
        return `The JSON's objects are over the limit of ${limits.jsonLayouts.toLocaleString('en')} different runs of field names`;
    } else if (char === CLOSE_LIST || char === CLOSE_OBJECT) {
      layout = outer.pop() ?? 0;
      ownFields = outer.pop() ?? 0;
      items = outer.pop() ?? 1;
    } else if (char === OPEN_LIST || char === OPEN_OBJECT) {
      parts++;
      if (outer.push(items, ownFields, layout) > 3 * LIMITS.nesting)
        return `The JSON's nesting is over the limit of ${LIMITS.nesting} levels`;
      items = 1;
      ownFields = layout = 0;
    }
    if (char > SPACE) previous = char;
  }
  if (parts > limits.jsonParts)
    return `The JSON ${overLimit(parts, 'lists, objects and strings', limits.jsonParts)}`;
  return values > limits.jsonValues ? `The JSON ${overLimit(values, 'values', limits.jsonValues)}` : fields;
}
