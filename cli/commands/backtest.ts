import type { Command } from 'commander';
import type { Track } from '../../solver-worker/analysis/account.ts';
import { defaultBacktestOptions } from '../../solver-worker/analysis/backtest-plan.ts';
import { backtestNotes, describeBacktest, summarizeTrack } from '../../solver-worker/analysis/backtest-summary.ts';
import { walkForward, type Backtest } from '../../solver-worker/analysis/backtest.ts';
import { BACKTEST_FIGURES } from '../../solver-worker/analysis/figures.ts';
import { backtestReturnRows, backtestRows, backtestTradeRows } from '../../solver-worker/analysis/tables.ts';
import {
  addAnalysisCommand,
  checkOutputs,
  overallStatus,
  printNoAnswer,
  runInParts,
  writeIfAsked,
  type AnalysisFlags,
} from '../analysis/run.ts';
import { byName, figureCells, paragraphs } from '../analysis/text.ts';
import { addExamples, parseCount, parseNonNegative } from '../flags.ts';
import { formatTable, printAnswer, printNotes } from '../output.ts';
import { loadPortfolio } from '../portfolio-flags.ts';

interface BacktestFlags extends AnalysisFlags {
  window?: number;
  growing?: boolean;
  rebalance?: number;
  cost?: number;
  outReturns?: string;
  outTrades?: string;
}

export function registerBacktest(program: Command): void {
  const about = {
    name: 'backtest',
    description: 'walk forward through the history, trading only on the past',
    out: 'write the figures as CSV',
  };
  const command = addAnalysisCommand(program, about, (own) =>
    own
      .option('--window <periods>', 'the training window (default: about three years)', parseCount)
      .option('--growing', 'keep the start of the window, instead of rolling it')
      .option('--rebalance <periods>', 'the time between trades (default: about a quarter)', parseCount)
      .option('--cost <share>', 'of each trade (default: the costs in the limits, or else 0.001)', parseNonNegative)
      .option('--out-returns <file>', 'write the out-of-sample returns as CSV')
      .option('--out-trades <file>', 'write the weights at each rebalance as CSV'),
  );
  addExamples(command.action(backtest), [
    'comoment backtest weekly.csv --window 156 --rebalance 4 --cost 0.001',
    'comoment backtest weekly.csv --growing --max-weight 0.25 --out-trades trades.csv',
  ]);
}

async function backtest(files: string[], flags: BacktestFlags): Promise<void> {
  checkOutputs(files, flags, [flags.out, flags.outReturns, flags.outTrades]);
  const { history, settings } = await loadPortfolio(files, flags);
  const defaults = defaultBacktestOptions(history, settings);
  const options = {
    window: flags.window ?? defaults.window,
    growing: flags.growing ?? defaults.growing,
    rebalanceEvery: flags.rebalance ?? defaults.rebalanceEvery,
    costRate: flags.cost ?? defaults.costRate,
  };
  const { result, complete } = await runInParts<Backtest>(
    flags,
    (workers, report) => walkForward(history, settings, options, workers, report),
    ({ rebalances, plannedRebalances }) => `${rebalances.length} of ${plannedRebalances} rebalances`,
  );
  if (!result) return printNoAnswer(flags, 'gap');

  const { dates } = history;
  printNotes(backtestNotes(result));
  await writeIfAsked(flags.out, backtestRows(result));
  await writeIfAsked(flags.outReturns, backtestReturnRows(result, dates));
  await writeIfAsked(flags.outTrades, backtestTradeRows(result, dates));

  const table = (tracks: Track[]): string =>
    formatTable(
      figureCells(
        BACKTEST_FIGURES,
        tracks.map((track) => summarizeTrack(track, result)),
      ),
    );
  const toJson = (track: Track): object => ({
    ...summarizeTrack(track, result),
    trades: track.trades.map((trade) => ({ ...trade, weights: byName(result.assets, trade.weights) })),
  });
  const answer = {
    status: overallStatus(
      result.outOfSample[0].trades.map(({ status }) => status),
      complete,
    ),
    complete,
    options,
    rebalances: result.rebalances.map((rebalance) => ({ ...rebalance, date: dates?.[rebalance.from - 1] ?? null })),
    outOfSample: result.outOfSample.map(toJson),
    inSample: result.inSample.map(toJson),
  };
  printAnswer(flags, answer, () =>
    paragraphs(
      describeBacktest(result, dates),
      `Out of sample: each trade knew only the past.\n${table(result.outOfSample)}`,
      `In sample: fixed weights chosen with hindsight, over the same dates.\n${table(result.inSample)}`,
    ),
  );
}
