import sax from 'sax';

export interface XmlHandlers {
  open?: (tag: string, attributes: Record<string, string | undefined>) => void;
  text?: (text: string) => void;
  close?: (tag: string) => void;
}

/** Walks a part's XML, and keeps none of it. */
export function walkXml(bytes: Uint8Array, { open, text, close }: XmlHandlers): void {
  const parser = sax.parser(true, { position: false });
  parser.onerror = (error) => {
    throw error;
  };
  parser.onopentag = ({ name, attributes }) => open?.(name, attributes as Record<string, string>);
  parser.ontext = parser.oncdata = (content) => text?.(content);
  parser.onclosetag = (name) => close?.(name);
  parser.write(new TextDecoder().decode(bytes)).close();
}
