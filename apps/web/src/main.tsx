import '@fontsource-variable/inter/wght.css';
import 'leaflet/dist/leaflet.css';
import 'virtual:view.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/start.css';
import './styles/watch.css';
import './styles/result.css';
import './styles/day.css';
import './styles/desk.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
