import { Component, type ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { Note } from '../controls/layout.tsx';

/** Keeps a fault in drawing from blanking the window. The case and the run live outside React, so they are kept. */
export class Guard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <main className="fault stack">
        <Note tone="error">The window could not be drawn: {this.state.error.message} Your case and run are safe.</Note>
        <Button label="Try again" onClick={() => this.setState({ error: undefined })} />
      </main>
    );
  }
}
