import type { ReactElement } from 'react';
import { RANGES } from '../../data/limits/schema.ts';
import { NumberField } from '../components/number-field.tsx';
import { bindNumber, editLimits, useLimits } from './edit-settings.ts';

interface LimitFieldProps {
  limit: keyof typeof RANGES;
  label: string;
  /** What holds while the field is empty. */
  placeholder?: string;
  disabled?: boolean;
}

/** One optional percentage among the limits, within the range that the limits file allows. */
export function LimitField({ limit, placeholder = 'any', ...rest }: LimitFieldProps): ReactElement {
  const value = bindNumber(useLimits(), limit, editLimits);
  return <NumberField percent placeholder={placeholder} {...RANGES[limit]} {...value} {...rest} />;
}
