/** One sentence for each term that several views use. */
export const GLOSSARY = {
  return: 'The average return of a period, times the number of periods in a year.',
  volatility: 'How widely returns swing around their average: their standard deviation, scaled to a year.',
  variance: 'The average squared distance of a return from the mean; its square root is the volatility.',
  skewness: 'Which way the surprises lean: positive when the big moves are gains, negative when they are losses.',
  kurtosis: 'How much of the risk comes from rare, extreme periods; excess kurtosis is 0 for a normal curve.',
  score: 'Return and skewness, less variance and kurtosis, each weighted by its slider.',
  bound: 'A level that, provably, no portfolio within your limits can score above on this data.',
  gap: 'The distance from the score to the bound, as a share of the typical size of the score.',
  meanVariance: 'The best portfolio with the same sliders for return and variance, and none for skewness or kurtosis.',
  certificate: 'A file from which a separate checker recomputes the bound, given the same data.',
};
