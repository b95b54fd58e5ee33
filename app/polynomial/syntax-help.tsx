import { Fragment, type ReactElement } from 'react';

const FORMS = [
  ['minimize x^2 - 3x*y', 'The objective comes first. Or write maximize.'],
  ['subject to', 'Then one constraint on each line.'],
  ['(x + y)^2 <= 4', 'Compare with <=, >= or =. Powers are whole numbers.'],
  ['0 <= x, y <= 1', 'Each variable needs a range, unless the problem implies one.'],
  ['b^2 = b', 'Makes b either 0 or 1.'],
  ['# note', 'A comment, to the end of the line.'],
];

export function SyntaxHelp(): ReactElement {
  return (
    <details className="small">
      <summary>How to write a problem</summary>
      <dl className="polynomial-syntax">
        {FORMS.map(([form, meaning]) => (
          <Fragment key={form}>
            <dt>{form}</dt>
            <dd className="muted">{meaning}</dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}
