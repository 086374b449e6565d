import type { Frame } from '#formats/view/frame';
import { boxOf, type Position } from '#formats/view/geometry';
import * as L from 'leaflet';

const MARGIN_PX = 36;
const CLOSEST_FIT_ZOOM = 16;

interface Ground {
  geographic: boolean;
  tileUrl: string | undefined;
}

/** Leaflet's part of the map: panning, zooming and tiles. What it shows is drawn into `svg`, a frame at a time. */
export class MapSurface {
  readonly svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  private readonly map: L.Map;
  private readonly overlay: L.SVGOverlay;
  private readonly resizing = new ResizeObserver(() => this.refit());
  private fitted: readonly Position[] = [];

  constructor(element: HTMLElement, { geographic, tileUrl }: Ground, onFrame: (frame: Frame) => void) {
    const map = L.map(element, {
      attributionControl: false,
      zoomSnap: 0,
      maxZoom: 19,
      scrollWheelZoom: false,
      trackResize: false,
    });
    this.map = map.setView([0, 0], 0);
    this.overlay = L.svgOverlay(this.svg, map.getBounds()).addTo(map);
    if (geographic) L.control.scale({ imperial: false }).addTo(map);
    if (tileUrl) L.tileLayer(tileUrl, { maxZoom: 19 }).addTo(map);
    // The wheel scrolls the page until the map is clicked.
    map.on('focus', () => map.scrollWheelZoom.enable());
    map.on('blur', () => map.scrollWheelZoom.disable());
    map.on('moveend', () => {
      const [{ x: width, y: height }, corner] = [map.getSize(), map.getPixelBounds().getTopLeft()];
      onFrame({ width, height, scale: 2 ** map.getZoom(), left: corner.x, top: corner.y });
    });
    this.resizing.observe(element);
  }

  /** Keeps these in view, also when the map changes size. */
  fit(positions: readonly Position[]): void {
    this.fitted = positions;
    this.refit();
  }

  /** Lays `svg` over the ground that its drawing covers. */
  place({ width, height, scale, left, top }: Frame): void {
    const corner = (x: number, y: number): Position => ({ x: x / scale, y: y / scale });
    this.overlay.setBounds(this.boundsOf([corner(left, top), corner(left + width, top + height)]));
  }

  /** Reports the pointer in pixels of the frame. Returns the way to stop. */
  on(type: 'click' | 'mousemove' | 'mouseout', listener: (pixel: Position) => void): () => void {
    const handler = ({ containerPoint }: L.LeafletMouseEvent): void => listener(containerPoint);
    this.map.on(type, handler);
    return () => this.map.off(type, handler);
  }

  remove(): void {
    this.resizing.disconnect();
    this.map.remove();
  }

  private refit(): void {
    this.map.invalidateSize({ animate: false });
    if (this.fitted.length === 0) return;
    const options = { padding: L.point(MARGIN_PX, MARGIN_PX), maxZoom: CLOSEST_FIT_ZOOM, animate: false };
    this.map.fitBounds(this.boundsOf(boxOf(this.fitted)), options);
  }

  private boundsOf(corners: Position[]): L.LatLngBounds {
    return L.latLngBounds(corners.map(({ x, y }) => this.map.unproject([x, y], 0)));
  }
}
