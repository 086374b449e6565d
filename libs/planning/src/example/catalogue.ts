import type { CargoInput, FleetInput } from '#contract';

export interface Material {
  cargo: CargoInput;
  /** Its part of all loads. */
  share: number;
  /** What a place that supplies it is called; for soil, a place that takes it. */
  place: string;
  /** How far from the centre such places lie, as shares of the city's radius. */
  belt: [number, number];
  truckload: number;
}

export const DELIVERED: Material[] = [
  {
    cargo: { id: 'sand', loadMin: 6, unloadMin: 4 },
    share: 0.22,
    place: 'sand pit',
    belt: [0.8, 1.05],
    truckload: 20,
  },
  {
    cargo: { id: 'gravel', loadMin: 8, unloadMin: 4 },
    share: 0.2,
    place: 'quarry',
    belt: [0.75, 1.05],
    truckload: 20,
  },
  {
    cargo: { id: 'asphalt', loadMin: 10, unloadMin: 12 },
    share: 0.11,
    place: 'asphalt plant',
    belt: [0.4, 0.7],
    truckload: 18,
  },
  {
    cargo: { id: 'slabs', loadMin: 20, unloadMin: 25 },
    share: 0.08,
    place: 'precast works',
    belt: [0.45, 0.8],
    truckload: 22,
  },
  {
    cargo: { id: 'bricks', loadMin: 18, unloadMin: 20 },
    share: 0.07,
    place: 'brickworks',
    belt: [0.5, 0.9],
    truckload: 22,
  },
];

export const SOIL: Material = {
  cargo: { id: 'soil', loadMin: 9, unloadMin: 4 },
  share: 0.32,
  place: 'tip',
  belt: [0.75, 1.05],
  truckload: 20,
};

export interface TruckType extends Omit<FleetInput, 'depot' | 'count'> {
  /** Trucks on hand for each load of the day: about twice what a good plan uses. */
  perLoad: number;
}

export const TRUCK_TYPES: TruckType[] = [
  {
    id: 'tipper',
    capacityTonnes: 20,
    cargoes: ['sand', 'gravel', 'soil'],
    costPerKm: 1,
    costPerShift: 150,
    perLoad: 0.17,
  },
  {
    id: 'heated-tipper',
    capacityTonnes: 18,
    cargoes: ['asphalt'],
    costPerKm: 1.1,
    costPerShift: 165,
    perLoad: 0.04,
  },
  {
    id: 'flatbed',
    capacityTonnes: 22,
    cargoes: ['slabs', 'bricks'],
    costPerKm: 1.2,
    costPerShift: 180,
    perLoad: 0.06,
  },
];

export const NAME_STARTS = (
  'Alder Ash Barley Birch Bram Cedar Clay Copper Crow Elm Fern Flint Fox Hazel Heron ' +
  'Holly Lark Linden Maple Marl Mill Oak Otter Reed Rowan Rye Stone Thorn Willow Wren'
).split(' ');

export const NAME_ENDS =
  'bank brook bury combe dale field ford gate hill holm leigh mead moor ridge wick wood'.split(' ');

export const SITE_KINDS =
  'flats,school,bridge,bypass,clinic,station,ring road,sewer,market,offices,sports hall,tram stop'.split(',');
