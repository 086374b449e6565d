import { createContext } from 'react';
import type { PageConfig } from '../api/client.js';

export const ConfigContext = createContext<PageConfig>({ needsKey: false });
