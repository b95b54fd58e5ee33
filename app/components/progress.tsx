import type { ReactElement } from 'react';
import { Button } from './button.tsx';

interface ProgressProps {
  label: string;
  /** From 0 to 1. Leave it out where the end is not known. */
  fraction?: number;
  onCancel?: () => void;
}

export function Progress({ label, fraction, onCancel }: ProgressProps): ReactElement {
  return (
    <div className="progress no-print">
      <span>{label}</span>
      <progress aria-label={label} value={fraction} />
      {onCancel && <Button onClick={onCancel}>Cancel</Button>}
    </div>
  );
}
