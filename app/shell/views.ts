import { lazy, useSyncExternalStore, type ComponentType } from 'react';
import PortfolioView from '../portfolio/portfolio-view.tsx';

export interface ViewEntry {
  id: string;
  label: string;
  component: ComponentType;
  /** A wide view has no sliders beside it. */
  wide?: boolean;
}

/** In the order of the navigation, by group: set up, understand, act. */
export const VIEW_GROUPS: readonly (readonly ViewEntry[])[] = [
  [
    { id: 'portfolio', label: 'Portfolio', component: PortfolioView },
    { id: 'data', label: 'Data', component: lazy(() => import('../import/import-view.tsx')), wide: true },
    { id: 'assets', label: 'Assets', component: lazy(() => import('../assets/assets-view.tsx')), wide: true },
    { id: 'limits', label: 'Limits', component: lazy(() => import('../limits/limits-view.tsx')) },
  ],
  [
    { id: 'map', label: 'Trade-offs', component: lazy(() => import('../analysis/map-view.tsx')) },
    { id: 'compare', label: 'Compare', component: lazy(() => import('../analysis/compare-view.tsx')) },
    { id: 'explain', label: 'Explain', component: lazy(() => import('../analysis/explain-view.tsx')) },
    { id: 'backtest', label: 'Backtest', component: lazy(() => import('../analysis/backtest-view.tsx')) },
    { id: 'stability', label: 'Stability', component: lazy(() => import('../analysis/stability-view.tsx')) },
  ],
  [
    { id: 'orders', label: 'Orders', component: lazy(() => import('../orders/orders-view.tsx')) },
    { id: 'report', label: 'Report', component: lazy(() => import('../analysis/report-view.tsx')), wide: true },
  ],
  [
    {
      id: 'polynomial',
      label: 'Polynomials',
      component: lazy(() => import('../polynomial/polynomial-page.tsx')),
      wide: true,
    },
  ],
];

const views = VIEW_GROUPS.flat();

/** The view that the address names. It is in the fragment, so any static host serves every view. */
export function useCurrentView(): ViewEntry {
  return useSyncExternalStore(watchAddress, () => views.find(({ id }) => location.hash === `#/${id}`) ?? views[0]);
}

function watchAddress(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}
