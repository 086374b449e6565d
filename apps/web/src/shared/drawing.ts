import type { Markup } from '#formats/view/markup';
import { createElement, Fragment, type ReactNode } from 'react';

const REACT_NAMES: Record<string, string> = {
  class: 'className',
  colspan: 'colSpan',
  'stroke-width': 'strokeWidth',
};

/** Shows a drawing that the page shares with the report. */
export function show(markup: Markup): ReactNode {
  if (!markup || typeof markup === 'string') return markup;
  if (Array.isArray(markup)) return createElement(Fragment, null, ...markup.map(show));
  const props = Object.entries(markup.attributes).map(([name, value]) => [REACT_NAMES[name] ?? name, value]);
  return createElement(markup.name, Object.fromEntries(props), ...markup.children.map(show));
}
