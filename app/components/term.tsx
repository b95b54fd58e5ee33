import { useId, type ReactElement, type ReactNode } from 'react';

interface TermProps {
  /** One sentence. */
  means: string;
  children: ReactNode;
}

/** A word that explains itself on a click, a tap or Enter. */
export function Term({ means, children }: TermProps): ReactElement {
  const id = useId();
  return (
    <>
      <button type="button" className="term" popoverTarget={id} title={means}>
        {children}
      </button>
      <span id={id} className="popover" popover="auto" role="note">
        {means}
      </span>
    </>
  );
}
