import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

/** A place so many km east and north of the map's corner. */
export const at = (east, north) => ({
  lat: +(50.1 + north / 111.2).toFixed(6),
  lon: +(10.1 + east / 71.33).toFixed(6),
});

const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

/*
 *   (0,2)------detour------(4,2)
 *     |        lake          |
 *   (0,0)--(1,0)==bridge==(3,0)--(4,0)--(6,0)      (8,0)--island--(9,0)
 */
export const WAYS = {
  west: {
    tags: { highway: 'primary' },
    path: [
      [0, 0],
      [1, 0],
    ],
  },
  bridge: {
    tags: { highway: 'primary', maxweight: '26', maxheight: '4.5', maxlength: '25' },
    path: [
      [1, 0],
      [3, 0],
    ],
  },
  east: {
    tags: { highway: 'primary' },
    path: [
      [3, 0],
      [4, 0],
      [6, 0],
    ],
  },
  detour: {
    tags: { highway: 'secondary' },
    path: [
      [0, 0],
      [0, 2],
      [4, 2],
      [4, 0],
    ],
  },
  carsOnly: {
    tags: { highway: 'primary', hgv: 'no' },
    path: [
      [0, 2],
      [6, 0],
    ],
  },
  island: {
    tags: { highway: 'secondary' },
    path: [
      [8, 0],
      [9, 0],
    ],
  },
  lake: { tags: { natural: 'water' }, path: ring(1.5, 0.3, 2.5, 1) },
  woodWest: {
    tags: {},
    path: [
      [5, 1],
      [4.5, 1],
      [4.5, 2.5],
      [5, 2.5],
    ],
  },
  woodEast: {
    tags: {},
    path: [
      [5, 1],
      [6, 1],
      [6, 2.5],
      [5, 2.5],
    ],
  },
  glade: { tags: {}, path: ring(5, 1.5, 5.5, 2) },
};
const WOOD = { woodWest: 'outer', woodEast: 'outer', glade: 'inner' };
export const VILLAGE = { spot: [2, 1.5], tags: { place: 'village', name: 'Au <am> See' } };

const deltas = (values) => values.map((value, index) => value - (values[index - 1] ?? 0));

function message(write) {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

function blob(type, content) {
  const body = message((pbf) => {
    pbf.writeVarintField(2, content.length);
    pbf.writeBytesField(3, deflateSync(content));
  });
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, body.length);
  });
  return Buffer.concat([Buffer.from([0, 0, 0, header.length]), header, body]);
}

/** One group of elements, each from a function that gets the writer and the block's table of strings. */
function dataBlob(kind, writers) {
  const strings = [''];
  const idOf = (text) => (strings.includes(text) ? strings.indexOf(text) : strings.push(text) - 1);
  const elements = writers.map((write) => message((pbf) => write(pbf, idOf)));
  const block = message((pbf) => {
    pbf.writeMessage(1, () => strings.forEach((text) => pbf.writeStringField(1, text)));
    pbf.writeMessage(2, () => elements.forEach((element) => pbf.writeBytesField(kind, element)));
  });
  return blob('OSMData', block);
}

function writeIdAndTags(pbf, idOf, id, tags) {
  pbf.writeVarintField(1, id);
  pbf.writePackedVarint(2, Object.keys(tags).map(idOf));
  pbf.writePackedVarint(3, Object.values(tags).map(idOf));
}

/** A made-up map as the blobs of an .osm.pbf file: its header, nodes, ways and relations. */
export function mapBlobs(ways = WAYS) {
  const spots = [...new Set([VILLAGE.spot, ...Object.values(ways).flatMap(({ path }) => path)].map(String))];
  const places = spots.map((spot) => at(...spot.split(',').map(Number)));
  const header = message((pbf) => {
    const [least, most] = [at(-0.5, -1), at(9.5, 3)];
    const sides = [least.lon, most.lon, most.lat, least.lat];
    pbf.writeMessage(1, () =>
      sides.forEach((side, index) => pbf.writeSVarintField(index + 1, Math.round(side * 1e9))),
    );
    for (const feature of ['OsmSchema-V0.6', 'DenseNodes']) pbf.writeStringField(4, feature);
  });
  const nodes = (pbf, idOf) => {
    pbf.writePackedSVarint(
      1,
      spots.map(() => 1),
    );
    pbf.writePackedSVarint(8, deltas(places.map(({ lat }) => Math.round(lat * 1e7))));
    pbf.writePackedSVarint(9, deltas(places.map(({ lon }) => Math.round(lon * 1e7))));
    pbf.writePackedVarint(10, [...Object.entries(VILLAGE.tags).flat().map(idOf), ...spots.map(() => 0)]);
  };
  const way =
    ({ tags, path }, index) =>
    (pbf, idOf) => {
      writeIdAndTags(pbf, idOf, index + 1, tags);
      pbf.writePackedSVarint(8, deltas(path.map((spot) => spots.indexOf(String(spot)) + 1)));
    };
  const wood = (pbf, idOf) => {
    writeIdAndTags(pbf, idOf, 1, { type: 'multipolygon', landuse: 'forest' });
    pbf.writePackedVarint(8, Object.values(WOOD).map(idOf));
    pbf.writePackedSVarint(9, deltas(Object.keys(WOOD).map((name) => Object.keys(ways).indexOf(name) + 1)));
    pbf.writePackedVarint(
      10,
      Object.keys(WOOD).map(() => 1),
    );
  };
  return [
    blob('OSMHeader', header),
    dataBlob(2, [nodes]),
    dataBlob(3, Object.values(ways).map(way)),
    dataBlob(4, [wood]),
  ];
}

export const tinyMap = (ways) => Buffer.concat(mapBlobs(ways));

/** Sand goes 4.5 km over the bridge, or 9.5 km around it. */
export const tinyDay = ({ points = {}, fleet, ...changes } = {}) => ({
  version: 1,
  name: 'Lakeside',
  points: Object.entries({ yard: [0, 1], pit: [0.5, 0], site: [5, 0], ...points }).map(([id, spot]) => ({
    id,
    ...at(...spot),
  })),
  orders: [{ from: 'pit', to: 'site', cargo: 'sand', tonnes: 40 }],
  fleets: [{ id: 'tippers', depot: 'yard', capacityTonnes: 10, ...fleet }],
  options: { method: 'textbook' },
  ...changes,
});
