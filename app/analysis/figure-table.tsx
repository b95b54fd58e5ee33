import type { ReactElement } from 'react';
import type { PortfolioKind } from '../../solver-worker/analysis/baselines.ts';
import { FIGURES, formatFigure, type Figure } from '../../solver-worker/analysis/figures.ts';
import { GLOSSARY } from '../components/glossary.ts';
import { Term } from '../components/term.tsx';
import { lineStyles } from './line-styles.ts';

interface FigureTableProps<Shown extends Figure> {
  caption: string;
  figures: readonly Shown[];
  portfolios: readonly (Record<Shown, number | null> & { name: string; kind: PortfolioKind })[];
}

const MEANINGS: Record<Figure, string> = {
  annualReturn: GLOSSARY.return,
  annualVolatility: GLOSSARY.volatility,
  skewness: GLOSSARY.skewness,
  excessKurtosis: GLOSSARY.kurtosis,
  growthRate: 'The steady yearly rate that would have led to the same final wealth.',
  sharpe: 'The annual return above the rate on cash (0 unless your limits set one), for each unit of volatility.',
  sortino: 'Like the Sharpe ratio, but only periods that earn less than cash count as risk.',
  valueAtRisk: 'Value at risk: the worst period in every twenty lost at least this much.',
  conditionalValueAtRisk: 'Conditional value at risk: the average loss in the worst twentieth of the periods.',
  maxDrawdown: 'The deepest fall from an earlier peak.',
  effectiveHoldings: 'How many equal positions would be as concentrated as this portfolio.',
  annualTurnover: 'Purchases plus sales in a year, as a share of the portfolio, without the opening purchase.',
  annualCost: 'Trading costs in a year, as a share of the portfolio; the other figures are net of them.',
};

/** A row for each figure, and a column for each portfolio. */
export function FigureTable<Shown extends Figure>(props: FigureTableProps<Shown>): ReactElement {
  const { caption, figures, portfolios } = props;
  return (
    <div className="table-scroll figure-table" role="group" aria-label={caption} tabIndex={0}>
      <table className="table" aria-label={caption}>
        <thead>
          <tr>
            <th scope="col">
              <span className="visually-hidden">Figure</span>
            </th>
            {lineStyles(portfolios).map(({ label, color, shape }, index) => (
              <th key={index} scope="col" className="numeric">
                {label}
                <span className={`swatch ${shape}`} style={{ color }} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {figures.map((figure) => (
            <tr key={figure}>
              <th scope="row">
                <Term means={MEANINGS[figure]}>{FIGURES[figure].label}</Term>
              </th>
              {portfolios.map((portfolio, index) => (
                <td key={index} className={portfolio.kind === 'optimized' ? 'numeric own' : 'numeric'}>
                  {formatFigure(figure, portfolio[figure])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
