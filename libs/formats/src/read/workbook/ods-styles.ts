import type { Look } from './cell-looks.js';
import { walkXml } from './xml.js';

export interface OdsStyle extends Look {
  isHidden?: boolean;
}

interface Declared extends OdsStyle {
  parent?: string;
  dataStyle?: string;
}

const END_OF_STYLES = '</office:automatic-styles>';

/** Makes the function that tells what a style of an OpenDocument file does, with those that it builds on. */
export function readOdsStyles(content: Buffer, common?: Buffer): (name?: string) => OdsStyle {
  const declared = new Map<string | undefined, Declared>();
  let style: Declared = {};
  let isLiteral = false;
  const end = content.indexOf(END_OF_STYLES);
  const head = Buffer.concat([
    content.subarray(0, end + END_OF_STYLES.length),
    Buffer.from('</office:document-content>'),
  ]);
  for (const part of [common, end < 0 ? undefined : head].filter((each) => each !== undefined))
    walkXml(part, {
      open(tag, attributes) {
        const strike = attributes['style:text-line-through-style'];
        if (/^(style:(default-)?style|number:\w+-style|style:page-layout)$/.test(tag)) {
          style = {
            parent: attributes['style:parent-style-name'],
            dataStyle: attributes['style:data-style-name'],
          };
          declared.set(attributes['style:name'] ?? '', style);
        } else if (strike) style.isStruck = strike !== 'none';
        else if (attributes['table:display']) style.isHidden = attributes['table:display'] === 'false';
        else if (tag === 'number:number') {
          const zeros = (name: string): string => '0'.repeat(Math.min(20, Number(attributes[name]) || 0));
          const digits = [zeros('number:min-integer-digits'), zeros('number:decimal-places')];
          style.format = (style.format ?? '') + digits.filter(Boolean).join('.');
        }
        isLiteral = tag === 'number:text' || tag === 'number:currency-symbol';
      },
      text(text) {
        if (isLiteral) style.format = `${style.format ?? ''}"${text}"`;
      },
      close: () => (isLiteral = false),
    });

  const resolved = new Map<string | undefined, OdsStyle>([[undefined, {}]]);
  const resolve = (name?: string): OdsStyle => {
    if (!resolved.has(name)) {
      // Set first, so that a circle of styles ends.
      resolved.set(name, {});
      const { parent, dataStyle, isStruck, isHidden } = declared.get(name) ?? {};
      const base = resolve(parent);
      const format = dataStyle === undefined ? base.format : declared.get(dataStyle)?.format;
      resolved.set(name, { format, isStruck: isStruck ?? base.isStruck, isHidden });
    }
    return resolved.get(name)!;
  };
  return resolve;
}
