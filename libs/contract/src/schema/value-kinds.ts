import { LIMITS } from '../limits.js';
import { number, text } from './kinds.js';

export const id = text(LIMITS.idLength, 1);
export const freeText = text(LIMITS.nameLength);
export const amount = number();
export const positive = number({ aboveMin: true });
