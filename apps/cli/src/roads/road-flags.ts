import { InvalidArgumentError, Option, type Command } from 'commander';
import type { RoadOptions } from '#formats';
import { urlFlag } from '../io/flags.js';

export interface RoadFlags {
  map?: string;
  valhalla?: string;
  osrm?: string;
  threads?: number;
}

function fileFlag(text: string): string {
  if (text === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

/** The sources for the legs that no table gives. A command takes one of them. */
export function addRoadOptions(command: Command): Command {
  const options = [
    new Option(
      '--map <file>',
      'take truck roads from this OpenStreetMap extract, an .osm.pbf file',
    ).argParser(fileFlag),
    new Option('--valhalla <url>', 'take truck roads from this Valhalla server')
      .argParser(urlFlag)
      .conflicts('map'),
    new Option('--osrm <url>', 'take roads from this OSRM server')
      .argParser(urlFlag)
      .conflicts(['map', 'valhalla']),
  ];
  for (const option of options) command.addOption(option);
  return command;
}

export function roadSourceOf({ map, valhalla, osrm, threads }: RoadFlags): RoadOptions | undefined {
  return (map ?? valhalla ?? osrm) === undefined
    ? undefined
    : { mapFile: map, valhallaUrl: valhalla, osrmUrl: osrm, threads };
}
