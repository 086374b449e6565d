import { Component, type ReactNode } from 'react';
import { Notice } from './states.js';

/** Keeps a fault in one screen from blanking the page. */
export class CrashGuard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error): { error: Error } => ({ error });

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Notice tone="bad" title="This screen could not be shown">
        Your plans are safe on the service. Reload to try again. The cause: {this.state.error.message}
      </Notice>
    );
  }
}
