import { lazy, Suspense, type ReactNode } from 'react';
import { api, type PageConfig } from './api/client.js';
import { forgetKey, useKey } from './api/key.js';
import { useLoad } from './api/use-load.js';
import { CompareScreen } from './compare/compare-screen.js';
import { KeyScreen } from './key-screen.js';
import { PlanScreen } from './plan-screen.js';
import { links, useHash, screenOf } from './routes.js';
import { ConfigContext } from './shared/config.js';
import { CrashGuard } from './shared/crash-guard.js';
import { Busy, Pending } from './shared/states.js';
import { AgainScreen } from './start/again-screen.js';
import { StartScreen } from './start/start-screen.js';

// The grids and the checks of the contract are half of the page's weight.
const DayScreen = lazy(() => import('./day/day-screen.js'));

export function App(): ReactNode {
  const config = useLoad(api.config);
  const { key, refused } = useKey();
  const hash = useHash();
  const content = (loaded: PageConfig): ReactNode =>
    refused || (loaded.needsKey && !key) ? (
      <KeyScreen refused={refused && key !== ''} />
    ) : (
      <ConfigContext value={loaded}>
        <CrashGuard key={hash}>
          <Screen hash={hash} />
        </CrashGuard>
      </ConfigContext>
    );
  return (
    <>
      <header className="masthead">
        <a className="brand" href={links.start}>
          <img src="icon.svg" alt="" />
          Ringhaul
        </a>
        <nav aria-label="Main">
          <a href={links.start}>New and earlier plans</a>
          {key && !refused && (
            <button className="link" onClick={forgetKey}>
              Forget my key
            </button>
          )}
        </nav>
      </header>
      <main>{config.value ? content(config.value) : <Pending load={config} what="the page" />}</main>
    </>
  );
}

function Screen({ hash }: { hash: string }): ReactNode {
  const screen = screenOf(hash);
  switch (screen.name) {
    case 'start':
      return <StartScreen />;
    case 'plan':
      return <PlanScreen id={screen.id} against={screen.against} />;
    case 'day':
      return (
        <Suspense fallback={<Busy>Loading the day…</Busy>}>
          <DayScreen planId={screen.planId} />
        </Suspense>
      );
    case 'again':
      return <AgainScreen id={screen.id} />;
    case 'compare':
      return <CompareScreen before={screen.before} after={screen.after} />;
  }
}
