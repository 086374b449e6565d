import type { Point } from '#contract';
import { pixelOf, type Frame } from '#formats/view/frame';
import { mercator, placeOf, type Position } from '#formats/view/geometry';
import type { Site } from '#formats/view/layout';
import { drawMap } from '#formats/view/map';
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
import { MapSurface } from '../shared/map-surface.js';
import { ConfigContext } from '../shared/config.js';
import { show } from '../shared/drawing.js';
import { cellReader, textOf, withText, type Row } from '../draft/cells.js';
import { COLUMNS } from '../draft/lists.js';

const readDegrees = cellReader(
  COLUMNS.points.find(({ field }) => field === 'lat')!,
  [],
);

function sitesOf(rows: Row[]): Site[] {
  return rows.flatMap((row, index) => {
    const [lat, lon] = ['lat', 'lon'].map((field) => readDegrees(textOf(row, field)));
    if (typeof lat !== 'number' || typeof lon !== 'number' || Math.abs(lon) > 180) return [];
    const point = { id: textOf(row, 'id'), name: textOf(row, 'name'), lat, lon } as Point;
    return { index, point, role: 'unloading', ...mercator(point) };
  });
}

interface Props {
  rows: Row[];
  /** The row that a click places. */
  active: number;
  onChange: (rows: Row[]) => void;
}

export function PointsMap({ rows, active, onChange }: Props): ReactNode {
  const { tileUrl, tileAttribution } = use(ConfigContext);
  const [surface, setSurface] = useState<MapSurface>();
  const [frame, setFrame] = useState<Frame>();
  /** The rows as the map last changed them. It stays where it is for its own changes. */
  const [placed, setPlaced] = useState<Row[]>();
  const mount = useCallback(
    (element: HTMLDivElement) => {
      const made = new MapSurface(element, { geographic: true, tileUrl: tileUrl ?? undefined }, setFrame);
      setSurface(made);
      return () => made.remove();
    },
    [tileUrl],
  );
  const sites = useMemo(() => sitesOf(rows), [rows]);
  const drawing = useMemo(() => {
    const layout = {
      geographic: true,
      sites: new Map(sites.map((site) => [site.index, site])),
      unplaced: [],
    };
    return frame && show(drawMap(layout, [], sites, frame).svg);
  }, [sites, frame]);
  useLayoutEffect(() => {
    if (rows !== placed) surface?.fit(withSurroundings(sites));
  }, [surface, sites, rows, placed]);
  useLayoutEffect(() => frame && surface?.place(frame), [surface, frame]);

  const row: Row | undefined = rows[active];
  const canPlace = row && frame && (sites.length > 0 || Boolean(tileUrl));
  const place = ({ x, y }: Position): void => {
    if (!canPlace) return;
    const { lat, lon } = placeOf({ x: (x + frame.left) / frame.scale, y: (y + frame.top) / frame.scale });
    const next = rows.with(active, withText(withText(row, 'lat', lat.toFixed(5)), 'lon', lon.toFixed(5)));
    setPlaced(next);
    onChange(next);
  };
  const onClick = useEffectEvent(place);
  useEffect(() => surface?.on('click', (pixel) => onClick(pixel)), [surface]);

  const site = sites.find(({ index }) => index === active);
  const ring = site && frame && pixelOf(site, frame);
  const hint = (): string => {
    if (!sites.length && !tileUrl)
      return 'Type one point’s latitude and longitude. Others can then be placed around it.';
    return row
      ? `Click the map to place ${textOf(row, 'id') || 'this point'}.`
      : 'Pick a row to place its point.';
  };
  return (
    <section className="pane points-map" aria-label="Map of the points">
      <div className={canPlace ? 'ground placing' : 'ground'}>
        <div
          ref={mount}
          role="group"
          aria-label="Move the map with the arrow keys, and zoom with plus and minus"
        />
        {surface && createPortal(drawing, surface.svg)}
        {ring && <span className="ring" style={{ left: ring.x, top: ring.y }} />}
        {tileUrl && tileAttribution && <small className="map-note">{tileAttribution}</small>}
      </div>
      <footer className="spread">
        <span className="muted">{hint()}</span>
        <button disabled={!canPlace} onClick={() => place({ x: frame!.width / 2, y: frame!.height / 2 })}>
          Place at the cross
        </button>
      </footer>
    </section>
  );
}

/** Some 10 km of room around a lone point, for the next ones. */
const withSurroundings = (sites: Position[]): Position[] =>
  sites.length === 1 ? [-0.1, 0.1].map((by) => ({ x: sites[0].x + by, y: sites[0].y + by })) : sites;
