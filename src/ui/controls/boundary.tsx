import { Component, type ReactNode } from "react";
import { messageOf } from "../../data/input-error.ts";
import { Note } from "./notices.tsx";

/** Keeps a part that fails to draw from taking the page, and the user's work, with it. */
export class Boundary extends Component<{ what: string; children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Note tone="warning">
        {this.props.what} could not be drawn. {this.state.failure}
      </Note>
    );
  }
}
