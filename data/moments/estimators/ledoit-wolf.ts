/**
 * The intensity of Ledoit and Wolf (2004) for shrinking toward a multiple of the identity, with period weights p:
 *
 *     S = Σ pₜ·xₜxₜ'      distance = ‖S − (tr S / n)·I‖²      noise = Σ pₜ²·‖xₜxₜ' − S‖²      δ = min(1, noise / distance)
 *
 * `centred` has one series for each asset. The cost is O(Tn²), with no n × n matrix stored.
 */
export function ledoitWolfIntensity(centred: readonly Float64Array[], weights: Float64Array): number {
  const periods = weights.length;
  const squaredWeights = weights.map((weight) => weight * weight);
  const totalSquaredWeight = squaredWeights.reduce((sum, weight) => sum + weight, 0);
  const variances: number[] = [];
  let distance = 0;
  let noise = 0;
  centred.forEach((first, row) => {
    for (let column = 0; column <= row; column++) {
      const second = centred[column];
      let covariance = 0;
      let products = 0;
      let squaredProducts = 0;
      for (let period = 0; period < periods; period++) {
        const product = first[period] * second[period];
        covariance += weights[period] * product;
        products += squaredWeights[period] * product;
        squaredProducts += squaredWeights[period] * product * product;
      }
      const entryNoise = squaredProducts - 2 * covariance * products + totalSquaredWeight * covariance ** 2;
      noise += column === row ? entryNoise : 2 * entryNoise;
      if (column === row) variances.push(covariance);
      else distance += 2 * covariance ** 2;
    }
  });
  const averageVariance = variances.reduce((sum, variance) => sum + variance, 0) / variances.length;
  for (const variance of variances) distance += (variance - averageVariance) ** 2;
  return distance > 0 ? Math.min(1, Math.max(0, noise) / distance) : 0;
}
