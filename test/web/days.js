import { exampleDay } from '#planning';

const options = { method: 'textbook' };

export const example = (size = 'town', more) => ({ ...exampleDay(size, 1), options, ...more });

export const MARKUP = '<img src=x onerror="document.title=1"></style></svg><b>&amp;';

/** Every text of it is markup, and some of its load stays behind. */
export const markupDay = () => ({
  version: 1,
  name: `day ${MARKUP}`,
  points: [
    { id: '__proto__', name: `pit ${MARKUP}`, lat: 52.5, lon: 13.4, bays: 1 },
    { id: `site ${MARKUP}`, lat: 52.55, lon: 13.5 },
  ],
  cargoes: [{ id: `sand ${MARKUP}`, loadMin: 5, unloadMin: 5 }],
  orders: [
    { id: `order ${MARKUP}`, from: '__proto__', to: `site ${MARKUP}`, cargo: `sand ${MARKUP}`, tonnes: 400 },
  ],
  fleets: [{ id: `fleet ${MARKUP}`, depot: '__proto__', capacityTonnes: 20, count: 1 }],
  options,
});

/** No fleets and no coordinates. Its one ring drives 22 km loaded and 5 km empty. */
export const classicalDay = () => ({
  version: 1,
  distances: [
    {
      from: ['A1', 'A2'],
      to: ['B1', 'B2'],
      km: [
        [10, 2],
        [3, 12],
      ],
    },
  ],
  orders: [
    { from: 'A1', to: 'B1', tonnes: 100 },
    { from: 'A2', to: 'B2', tonnes: 100 },
  ],
  options,
});

/** One truck that makes so many short trips, with a break. */
export const shuttleDay = (trips, name = 'Pit') => ({
  version: 1,
  points: [
    { id: 'pit', name, lat: 52.5, lon: 13.4, opens: '06:00' },
    { id: 'crusher', name: `${name} crusher`, lat: 52.5, lon: 13.41 },
  ],
  distances: [{ from: ['pit'], to: ['crusher'], km: [[(25 * 3.4) / trips]] }],
  orders: [{ from: 'pit', to: 'crusher', tonnes: trips * 10, deliverBy: '20:00' }],
  fleets: [{ id: 'loader', depot: 'pit', capacityTonnes: 10, count: 1, breakMin: 30, breakAfterMin: 240 }],
  options,
});
