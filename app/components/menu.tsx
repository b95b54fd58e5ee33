import { useId, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { Button } from './button.tsx';

interface MenuProps extends Pick<ComponentProps<typeof Button>, 'icon' | 'variant' | 'disabled'> {
  label: string;
  /** Quiet buttons. Pressing any of them closes the menu. */
  children: ReactNode;
}

export function Menu({ label, children, ...button }: MenuProps): ReactElement {
  const id = useId();
  return (
    <>
      <Button {...button} popoverTarget={id}>
        {label}
      </Button>
      <div
        id={id}
        className="popover menu"
        popover="auto"
        role="presentation"
        onClick={(event) => event.currentTarget.hidePopover()}
      >
        {children}
      </div>
    </>
  );
}
