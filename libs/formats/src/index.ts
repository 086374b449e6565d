export { type DayFile, FILE_LIMITS } from './read/day-file.js';
export { decodeText } from './read/decode-text.js';
export { type DayRead, readDay } from './read/read-day.js';
export { readDayAt } from './read/read-day-at.js';
export { fillDistances, type FillOptions } from './roads/fill-distances.js';
export { RoadServerError } from './roads/osrm.js';
export { DAY_FORMATS, type DayFormat, writeDay } from './write/write-day.js';
export { PLAN_FORMATS, type PlanFormat, writePlan, type WritePlanOptions } from './write/write-plan.js';
