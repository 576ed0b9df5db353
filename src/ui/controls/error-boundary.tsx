import { Component, type ReactNode } from "react";
import { messageOf } from "../../data/input-error.ts";
import { Button } from "./button.tsx";
import { resetFailedLoads } from "./lazy-with-retry.tsx";
import { Note } from "./notices.tsx";

interface State {
  failure?: string;
  wasRetried?: boolean;
}

/** Contains a rendering error, which would otherwise unmount the page and lose the user's work. */
export class ErrorBoundary extends Component<{ what: string; children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: messageOf(error) };
  }

  override componentWillUnmount(): void {
    if (this.state.failure !== undefined) resetFailedLoads();
  }

  readonly #retry = (): void => {
    resetFailedLoads();
    this.setState({ failure: undefined, wasRetried: true });
  };

  override render(): ReactNode {
    const { failure, wasRetried } = this.state;
    if (failure === undefined) return this.props.children;
    const retry = <Button label="Try again" onClick={this.#retry} />;
    return (
      <Note tone="warning" action={retry}>
        <span role="alert">
          {this.props.what} could not be drawn. {failure}
          {wasRetried && " If this goes on, reload the page: only saved experiments come back."}
        </span>
      </Note>
    );
  }
}
