import type { ReactElement } from 'react';
import { create } from 'zustand';
import { readNamedAmounts } from '../../data/limits/pasted-table.ts';
import { givenPrices, type OrderOptions } from '../../data/orders/account.ts';
import { Button } from '../components/button.tsx';
import { Card, View } from '../components/card.tsx';
import { formatCount } from '../components/format.ts';
import { EmptyState } from '../components/notice.tsx';
import { NumberField } from '../components/number-field.tsx';
import { useLimits, useUniverse } from '../limits/edit-settings.ts';
import { PasteBox } from '../limits/paste-box.tsx';
import { showSection } from '../limits/shown-section.ts';
import { SolveStatus } from '../limits/solve-status.tsx';
import { useFinishedAnswer } from '../limits/use-finished-answer.ts';
import { useStore } from '../store/store.ts';
import { OrderListCard } from './order-list-card.tsx';

/** Kept while other views are shown, but not saved: prices go stale, and they are dropped with their data. */
const useOrderOptions = create<OrderOptions>(() => ({}));
useStore.subscribe((state, previous) => {
  if (state.dataset !== previous.dataset) useOrderOptions.setState({ prices: undefined });
});

export default function OrdersView(): ReactElement {
  const { amount, prices } = useOrderOptions();
  const { holdings } = useLimits();
  const universe = useUniverse();
  const lastDate = useStore((state) => state.dataset.history.dates?.at(-1));
  const hasValue = holdings !== undefined && holdings.unit !== 'weights';

  function pastePrices(text: string): void {
    const read = readNamedAmounts(text, 'Prices', `${universe.assets[0]}, 190.5`);
    givenPrices(universe, read);
    useOrderOptions.setState({ prices: read });
  }

  return (
    <View title="Orders" description="Whole shares to buy and sell to reach the portfolio." actions={<SolveStatus />}>
      <Card
        title="Money and prices"
        description={
          universe.lastPrices
            ? `Prices are the last in the data${lastDate ? `, of ${lastDate}` : ''}, unless you give others.`
            : 'The data are returns, so give a price for each asset to trade.'
        }
      >
        <div className="fields">
          <NumberField
            label="Portfolio value"
            min={0.01}
            step={1000}
            placeholder={hasValue ? 'as now' : ''}
            value={amount ?? null}
            onChange={(value) => useOrderOptions.setState({ amount: value })}
            onClear={() => useOrderOptions.setState({ amount: undefined })}
          />
          <p className="small muted">
            {holdings
              ? 'Orders start from your holdings, which are under '
              : 'Orders start from cash. If you hold shares, add them under '}
            <a href="#/limits" onClick={() => showSection('holdings')}>
              Limits
            </a>
            .
          </p>
        </div>
        {prices && (
          <div className="row small">
            Using {formatCount(prices.length, 'price')} of your own.
            <Button icon="close" onClick={() => useOrderOptions.setState({ prices: undefined })}>
              Forget them
            </Button>
          </div>
        )}
        <details open={universe.lastPrices ? undefined : true}>
          <summary>Give today’s prices</summary>
          <PasteBox
            label="Assets and prices"
            placeholder={`${universe.assets[0]}, 190.5`}
            action="Use these prices"
            onText={pastePrices}
          />
        </details>
      </Card>
      {amount === undefined && !hasValue ? (
        <EmptyState title="How much is there to invest?">
          Enter the portfolio’s value above to see the orders.
        </EmptyState>
      ) : (
        <Orders amount={amount} prices={prices} />
      )}
    </View>
  );
}

function Orders(options: OrderOptions): ReactElement {
  const { answer, isCurrent } = useFinishedAnswer();
  const error = useStore((state) => state.solveError);
  if (!error && answer?.result.weights) {
    return <OrderListCard answer={answer} result={answer.result} isCurrent={isCurrent} {...options} />;
  }
  if (!error && !isCurrent)
    return <EmptyState title="Solving…">The orders follow when the search ends or you stop it.</EmptyState>;
  return (
    <EmptyState title="There is no portfolio to trade to" action={<a href="#/limits">Review your limits</a>}>
      {error}
    </EmptyState>
  );
}
