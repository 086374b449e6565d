import { pixelOf, type Frame } from '#formats/view/frame';
import { reachOf, trafficOf, type Layout, type Position, type Site } from '#formats/view/layout';
import { drawLegSample, drawMap, drawRoleSamples } from '#formats/view/map';
import { legKindsOf, pointsOf, type LegKind, type PlanView, type Tour } from '#formats/view/plan-view';
import { fullName } from '#formats/view/wording';
import {
  use,
  useCallback,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useState,
  type ReactNode,
} from 'react';
import { createPortal } from 'react-dom';
import { ConfigContext } from '../shared/config.js';
import { show } from '../shared/drawing.js';
import { MapSurface } from '../shared/map-surface.js';

const REACH_PX = 12;

interface Props {
  view: PlanView;
  layout: Layout;
  tours: Tour[];
  onPickSite: (site: Site) => void;
}

export function PlanMap({ view, layout, tours, onPickSite }: Props): ReactNode {
  const { tileUrl, tileAttribution } = use(ConfigContext);
  const tiles = (layout.geographic && tileUrl) || undefined;
  const [surface, setSurface] = useState<MapSurface>();
  const [frame, setFrame] = useState<Frame>();
  const [hidden, setHidden] = useState<LegKind[]>([]);
  const [hovered, setHovered] = useState<Site>();
  const mount = useCallback(
    (element: HTMLDivElement) => {
      const made = new MapSurface(element, { geographic: layout.geographic, tileUrl: tiles }, setFrame);
      setSurface(made);
      return () => made.remove();
    },
    [layout.geographic, tiles],
  );

  const allTraffic = useMemo(() => trafficOf(view.tours), [view]);
  const traffic = useMemo(
    () => (tours === view.tours ? allTraffic : trafficOf(tours)),
    [view, allTraffic, tours],
  );
  const sites = useMemo(() => {
    // The whole plan's map also has the points that no truck reaches.
    const indices = tours === view.tours ? layout.sites.keys() : new Set(tours.flatMap(pointsOf));
    return [...indices].flatMap((index) => layout.sites.get(index) ?? []);
  }, [view, layout, tours]);
  const drawing = useMemo(() => {
    if (!frame) return undefined;
    const { svg, note } = drawMap(
      layout,
      traffic.filter(({ kind }) => !hidden.includes(kind)),
      sites,
      frame,
      // The operator's tiles take the place of the plan's own base map.
      tiles ? 0 : undefined,
    );
    return { svg: show(svg), note };
  }, [layout, traffic, hidden, sites, frame, tiles]);
  useLayoutEffect(() => surface?.fit(reachOf(layout, traffic, sites)), [surface, layout, traffic, sites]);
  useLayoutEffect(() => frame && surface?.place(frame), [surface, frame]);

  const onPointer = useEffectEvent((pixel: Position, clicked: boolean) => {
    const site = frame && siteNear(pixel, sites, frame);
    setHovered(site);
    if (site && clicked) onPickSite(site);
  });
  useEffect(() => {
    const stops = [
      surface?.on('click', (pixel) => onPointer(pixel, true)),
      surface?.on('mousemove', (pixel) => onPointer(pixel, false)),
      surface?.on('mouseout', () => setHovered(undefined)),
    ];
    return () => stops.forEach((stop) => stop?.());
  }, [surface]);

  const tip = hovered && frame && pixelOf(hovered, frame);
  const notes = [drawing?.note, tiles && tileAttribution].filter(Boolean).join(' ');
  return (
    <section className="pane map-pane" aria-label="Map">
      <div className={hovered ? 'ground pointing' : 'ground'}>
        <div
          ref={mount}
          role="group"
          aria-label="Move the map with the arrow keys, and zoom with plus and minus"
        />
        {surface && drawing && createPortal(drawing.svg, surface.svg)}
        {tip && (
          <span
            className="tip"
            style={{ left: tip.x, top: tip.y, translate: `${(-100 * tip.x) / frame.width}% 12px` }}
          >
            {fullName(hovered.point)}
          </span>
        )}
        {notes && <small className="map-note">{notes}</small>}
      </div>
      <footer>
        <ul className="legend">
          {legKindsOf(view).map((kind) => (
            <li key={kind}>
              <label>
                <input
                  type="checkbox"
                  checked={!hidden.includes(kind)}
                  onChange={({ target }) =>
                    setHidden(target.checked ? hidden.filter((other) => other !== kind) : [...hidden, kind])
                  }
                />
                {show(drawLegSample(kind))}
              </label>
            </li>
          ))}
          {show(drawRoleSamples(layout))}
        </ul>
      </footer>
    </section>
  );
}

function siteNear(pixel: Position, sites: Site[], frame: Frame): Site | undefined {
  let [nearest, reach] = [undefined as Site | undefined, REACH_PX];
  for (const site of sites) {
    const { x, y } = pixelOf(site, frame);
    const distance = Math.hypot(x - pixel.x, y - pixel.y);
    if (distance < reach) [nearest, reach] = [site, distance];
  }
  return nearest;
}
