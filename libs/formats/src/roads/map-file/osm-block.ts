// The content of a PBF file's data blob. The field numbers are those of OpenStreetMap's osmformat.proto.
import { PbfReader } from 'pbf';

export type Tags = Record<string, string | undefined>;

export interface Visitor {
  node(id: number, lat: number, lon: number, tags?: Tags): void;
  way(id: number, tags: Tags, nodes: () => number[]): void;
  relation(tags: Tags, ways: () => { id: number; role: string }[]): void;
}

const GROUP = { denseNodes: 2, way: 3, relation: 4 };
const WAY_MEMBER = 1;

function undoDeltas(values: number[]): number[] {
  for (let index = 1; index < values.length; index++) values[index] += values[index - 1];
  return values;
}

/** A message whose fields are read only when they are asked for. */
class Fields {
  private readonly places: { at: number; type: number }[] = [];

  constructor(
    private readonly pbf: PbfReader,
    start: number,
  ) {
    pbf.pos = start;
    const end = pbf.readVarint() + pbf.pos;
    for (let field; (field = pbf.nextField(end));) this.places[field] = { at: pbf.pos, type: pbf.type };
  }

  numbers(field: number): number[] {
    return this.seek(field)?.readPackedVarint() ?? [];
  }

  deltas(field: number): number[] {
    return undoDeltas(this.seek(field)?.readPackedSVarint() ?? []);
  }

  private seek(field: number): PbfReader | undefined {
    const place = this.places[field];
    return place && Object.assign(this.pbf, { pos: place.at, type: place.type });
  }
}

/** Visits the last element first. Nodes that are not stored densely, as no common tool stores them, are passed over. */
export function visitBackwards(bytes: Uint8Array, visitor: Visitor): void {
  const pbf = new PbfReader(bytes);
  const strings: string[] = [];
  const elements: { kind: number; at: number }[] = [];
  let [granularity, latOffset, lonOffset] = [100, 0, 0];
  pbf.readFields((field) => {
    if (field === 1) pbf.readMessage(() => strings.push(pbf.readString()), undefined);
    else if (field === 2) pbf.readMessage((kind) => elements.push({ kind, at: pbf.pos }), undefined);
    else if (field === 17) granularity = pbf.readVarint();
    else if (field === 19) latOffset = pbf.readVarint(true);
    else if (field === 20) lonOffset = pbf.readVarint(true);
  }, undefined);

  const tagsOf = (fields: Fields): Tags => {
    const values = fields.numbers(3);
    return Object.fromEntries(fields.numbers(2).map((key, index) => [strings[key], strings[values[index]]]));
  };
  const visitNodes = (fields: Fields): void => {
    const [lats, lons, pairs] = [fields.deltas(8), fields.deltas(9), fields.numbers(10)];
    let at = 0;
    fields.deltas(1).forEach((id, index) => {
      let tags: Tags | undefined;
      for (; pairs[at]; at += 2) (tags ??= {})[strings[pairs[at]]] = strings[pairs[at + 1]];
      at++;
      const lat = (latOffset + granularity * lats[index]) / 1e9;
      visitor.node(id, lat, (lonOffset + granularity * lons[index]) / 1e9, tags);
    });
  };
  for (const { kind, at } of elements.reverse()) {
    const fields = new Fields(new PbfReader(bytes), at);
    if (kind === GROUP.denseNodes) visitNodes(fields);
    else if (kind === GROUP.way) visitor.way(fields.numbers(1)[0], tagsOf(fields), () => fields.deltas(8));
    else if (kind === GROUP.relation)
      visitor.relation(tagsOf(fields), () => {
        const [roles, types] = [fields.numbers(8), fields.numbers(10)];
        const members = fields.deltas(9).map((id, index) => ({ id, role: strings[roles[index]] }));
        return members.filter((_, index) => types[index] === WAY_MEMBER);
      });
  }
}
