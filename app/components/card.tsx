import { useId, type ReactElement, type ReactNode } from 'react';

export interface SectionProps {
  title: ReactNode;
  /** One sentence under the title. */
  description?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children?: ReactNode;
}

/** The root of a view: its heading, then its cards in a column. */
export function View({ title, description, actions, className = '', children }: SectionProps): ReactElement {
  return (
    <div className={`stack ${className}`}>
      <Heading description={description} actions={actions}>
        <h1>{title}</h1>
      </Heading>
      {children}
    </div>
  );
}

export function Card({ title, description, actions, className = '', children }: SectionProps): ReactElement {
  const id = useId();
  return (
    <section className={`card ${className}`} aria-labelledby={id}>
      <Heading description={description} actions={actions}>
        <h2 id={id}>{title}</h2>
      </Heading>
      {children}
    </section>
  );
}

function Heading({ description, actions, children }: Omit<SectionProps, 'title'>): ReactElement {
  return (
    <div className="heading">
      <div>
        {children}
        {description && <p>{description}</p>}
      </div>
      {actions && <div className="row no-print">{actions}</div>}
    </div>
  );
}
