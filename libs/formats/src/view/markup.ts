export type Attributes = Record<string, string | number | undefined>;

/**
 * A drawing as plain data. The report writes it as HTML and the page hands it to React,
 * and in both a string can only ever become text.
 */
export interface Tag {
  name: string;
  attributes: Attributes;
  children: Markup[];
}

export type Markup = Tag | string | false | undefined | Markup[];

const isAttributes = (value: Markup | Attributes): value is Attributes =>
  typeof value === 'object' && !Array.isArray(value) && !('children' in value);

/** `tag('td.number', { colspan: 2 }, '12')`: the name may carry classes, and attributes are optional. */
export function tag(selector: string, first?: Markup | Attributes, ...rest: Markup[]): Tag {
  const [name, ...classes] = selector.split('.');
  const [attributes, children] = isAttributes(first) ? [first, rest] : [{}, [first, ...rest]];
  return {
    name,
    attributes: classes.length ? { class: classes.join(' '), ...attributes } : attributes,
    children,
  };
}

const VOID_TAGS = new Set(['meta', 'input', 'col']);
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const escape = (text: string): string => text.replace(/[&<>"]/g, (sign) => ENTITIES[sign]);

export function toHtml(markup: Markup): string {
  if (!markup) return '';
  if (typeof markup === 'string') return escape(markup);
  if (Array.isArray(markup)) return markup.map(toHtml).join('');
  const attributes = Object.entries(markup.attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escape(String(value))}"`))
    .join('');
  const opening = `<${markup.name}${attributes}>`;
  return VOID_TAGS.has(markup.name) ? opening : `${opening}${toHtml(markup.children)}</${markup.name}>`;
}

/** A coordinate, with no more digits than a drawing needs. */
export const short = (value: number): number => Math.round(value * 10) / 10;
