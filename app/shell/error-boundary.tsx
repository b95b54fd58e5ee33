import { Component, type ReactNode } from 'react';
import { Button } from '../components/button.tsx';
import { EmptyState } from '../components/notice.tsx';
import { describeError } from '../workers/describe-error.ts';

/** Keeps a failure in one view, or in fetching its code, from taking the page with it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { message: string | null }> {
  override state = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: describeError(error) };
  }

  override render(): ReactNode {
    if (this.state.message === null) return this.props.children;
    const reload = <Button onClick={() => location.reload()}>Reload the page</Button>;
    return (
      <div role="alert">
        <EmptyState title="This view could not be shown" action={reload}>
          {this.state.message}
        </EmptyState>
      </div>
    );
  }
}
