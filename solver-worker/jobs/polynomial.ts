import { readProblem } from '../polynomial/read/read-problem.ts';
import type { PolynomialOptions, PolynomialResult } from '../polynomial/result.ts';
import { solveInSteps } from '../polynomial/solve.ts';
import type { JobContext } from './job.ts';

/** Each report copies all the iterations so far, so a long run reports less often. */
const REPORT_EVERY = { milliseconds: 60, shareOfRun: 0.05 };

/** Reports the answer so far as it improves, so the page has a valid one to keep after a cancel. */
export async function solve(
  { text, options }: { text: string; options: PolynomialOptions },
  context: JobContext<PolynomialResult>,
): Promise<PolynomialResult> {
  const steps = solveInSteps(readProblem(text), options);
  for (let reportedAt = -Infinity; ;) {
    const { done, value } = steps.next();
    if (done) return value;
    const now = 1000 * value.seconds;
    if (now - reportedAt >= Math.max(REPORT_EVERY.milliseconds, REPORT_EVERY.shareOfRun * now)) {
      context.report(value);
      reportedAt = now;
    }
    await context.checkpoint();
  }
}
