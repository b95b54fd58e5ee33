import { expect, test } from 'vitest';
import { seededRandom } from '../../../../data/random.ts';
import { LowestTriples } from './triples.ts';

const ascending = (first, second) => (first < second ? -1 : Number(first > second));

test('the lowest of a stream are those that a sort gives, ties and infinities included', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 500; trial++) {
    const wanted = 1 + random.integer(40);
    const distinct = 1 + random.integer(200);
    const values = Array.from({ length: random.integer(400) }, () => random.integer(distinct) || -Infinity);
    const lowest = new LowestTriples(wanted);
    values.forEach((value, key) => value < lowest.threshold && lowest.add(key, value));

    const keys = [...lowest.finish()];
    expect(keys).toEqual([...new Set(keys)].toSorted(ascending));
    expect(keys.map((key) => values[key]).toSorted(ascending)).toEqual(values.toSorted(ascending).slice(0, wanted));
  }
});
