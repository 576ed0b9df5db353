import "./charts.css";
import { Component, type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { messageOf } from "../../data/input-error.ts";
import { Button } from "../controls/button.tsx";
import { Icon } from "../controls/icon.tsx";
import { Note } from "../controls/notices.tsx";
import { ChartDialog } from "./chart-dialog.tsx";
import type { ChartSpec } from "./chart-spec.ts";

/** The same for every chart: a label may hold "run" or "target", by which scripts find other controls. */
const BUTTON_NAME = "Chart data and downloads";

/** Opens a chart's data and downloads. Use it without a ChartFrame beside a table whose rows hold their own bars. */
export function ChartButton({ spec }: { spec: ChartSpec }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="chart-button"
        title={BUTTON_NAME}
        aria-label={BUTTON_NAME}
        aria-description={spec.label}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <Icon name="table" />
      </button>
      {isOpen && createPortal(<ChartDialog spec={spec} onClose={() => setOpen(false)} />, document.body)}
    </>
  );
}

export function ChartFailure({ reason, retry }: { reason: string; retry(): void }) {
  const action = <Button label="Draw again" onClick={retry} />;
  return (
    <Note tone="warning" action={action}>
      This chart could not be drawn. {reason}
    </Note>
  );
}

/** Wraps every chart in an error boundary. Its data button still works if the chart throws. */
export class ChartFrame extends Component<{ spec: ChartSpec; children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    return (
      <div className="chart-frame">
        {failure === undefined ? (
          this.props.children
        ) : (
          <ChartFailure reason={failure} retry={() => this.setState({ failure: undefined })} />
        )}
        <ChartButton spec={this.props.spec} />
      </div>
    );
  }
}
