import { type ReactNode, type Ref, useState } from "react";
import { useApp } from "../store/app.ts";
import { Icon, type IconName } from "./icon.tsx";

interface Titled {
  title: ReactNode;
  about?: ReactNode;
  children?: ReactNode;
}

export function ScreenHeading({ title, about, children }: Titled) {
  return (
    <div className="screen-heading">
      <div>
        <h1>{title}</h1>
        {about && <p className="muted">{about}</p>}
      </div>
      {children}
    </div>
  );
}

export function Card({ title, about, actions, children }: Titled & { actions?: ReactNode }) {
  return (
    <section className="card">
      <div className="card-heading">
        <div>
          <h2>{title}</h2>
          {about && <p className="hint">{about}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** Folded away, and not even drawn, until it is opened or one of its `settings` is asked for. */
export function Disclosure({ title, about, settings, children }: Titled & { settings?: readonly string[] }) {
  const [isOpen, setOpen] = useState(false);
  const reveal = useApp((state) => state.reveal);
  const [answered, setAnswered] = useState<typeof reveal>();
  if (reveal !== answered) {
    setAnswered(reveal);
    if (reveal && settings?.includes(reveal.setting)) setOpen(true);
  }
  return (
    <details
      className="disclosure"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <Icon name="chevron" />
        <span className="disclosure-title">{title}</span>
        {about && <span className="disclosure-about">{about}</span>}
      </summary>
      {isOpen && <div className="disclosure-body">{children}</div>}
    </details>
  );
}

export function Empty({ title, about, icon = "table", children }: Titled & { icon?: IconName }) {
  return (
    <div className="empty">
      <Icon name={icon} />
      <h2>{title}</h2>
      {about && <p className="muted">{about}</p>}
      {children && <div className="row">{children}</div>}
    </div>
  );
}

/** Stands in for an answer from a worker, or says why there is none. */
export function Waiting({ error, children }: { error?: Error | null; children: string }) {
  return (
    <p className={error ? "waiting fault" : "waiting"}>
      {error ? <Icon name="warning" /> : <span className="spinner" />}
      {error ? error.message : children}
    </p>
  );
}

interface StatProps {
  label: string;
  /** The control that explains the label. */
  help?: ReactNode;
  value: ReactNode;
  note?: ReactNode;
}

export function Stat({ label, help, value, note }: StatProps) {
  return (
    <div className="stat">
      <dt>
        {label}
        {help}
      </dt>
      <dd className="stat-value">{value}</dd>
      {note && <dd className="hint">{note}</dd>}
    </div>
  );
}

interface ScrollerProps {
  className?: string;
  ref?: Ref<HTMLDivElement>;
  onScroll?(): void;
  children: ReactNode;
}

export function Scroller({ className = "", ...rest }: ScrollerProps) {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: without focus it cannot be scrolled by keyboard
  return <div className={`scroller ${className}`} tabIndex={0} {...rest} />;
}

export function ProgressBar({ label, share }: { label: string; share?: number }) {
  return <progress aria-label={label} max={1} value={share} />;
}
