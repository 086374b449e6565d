import { frameAround } from './frame.js';
import { trafficOf, type Layout } from './layout.js';
import { drawLegSample, drawMap, drawRoleSamples } from './map.js';
import { tag, type Tag } from './markup.js';
import { legKindsOf, type PlanView } from './plan-view.js';

/** The whole plan at a glance, with its legend. */
export function drawStillMap(view: PlanView, layout: Layout, width: number, height: number): Tag {
  const sites = [...layout.sites.values()];
  const { svg, note } = drawMap(layout, trafficOf(view.tours), sites, frameAround(sites, width, height));
  const legs = legKindsOf(view).map((kind) => tag('li', drawLegSample(kind)));
  return tag('figure.still', svg, tag('figcaption', tag('ul.legend', legs, drawRoleSamples(layout)), note));
}
