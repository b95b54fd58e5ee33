import type { ReactElement, ReactNode } from 'react';
import { Button } from '../components/button.tsx';
import { AssetPicker } from './asset-picker.tsx';

interface AssetRowsProps<Entry> {
  /** What an entry is: "limit", "expected return". */
  noun: string;
  entries: readonly Entry[] | undefined;
  create: (asset: string) => Entry;
  onChange: (entries: Entry[]) => void;
  renderFields: (entry: Entry, replace: (entry: Entry) => void) => ReactNode;
}

/** An editable list with one entry for each of some assets. */
export function AssetRows<Entry extends { asset: string }>(props: AssetRowsProps<Entry>): ReactElement {
  const { noun, entries = [], create, onChange, renderFields } = props;
  return (
    <div className="stack tight">
      {entries.length > 0 && (
        <ul className="entry-list">
          {entries.map((entry, index) => (
            <li key={entry.asset}>
              <strong className="entry-name">{entry.asset}</strong>
              <div className="row entry-fields">
                {renderFields(entry, (edited) => onChange(entries.with(index, edited)))}
              </div>
              <Button
                variant="quiet"
                icon="close"
                aria-label={`Remove the ${noun} of ${entry.asset}`}
                onClick={() => onChange(entries.toSpliced(index, 1))}
              />
            </li>
          ))}
        </ul>
      )}
      <AssetPicker
        label={`Asset to give its own ${noun}`}
        taken={entries.map(({ asset }) => asset)}
        onPick={(asset) => onChange([...entries, create(asset)])}
      />
    </div>
  );
}
