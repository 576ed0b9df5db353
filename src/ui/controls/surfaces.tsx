import { type ComponentProps, type ReactNode, useState } from "react";
import { Icon, type IconName } from "./icon.tsx";
import { useLinkedSetting } from "./use-linked-setting.ts";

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

type CardProps = Titled & { actions?: ReactNode; className?: string };

export function Card({ title, about, actions, className, children }: CardProps) {
  return (
    <section className={className ? `card ${className}` : "card"}>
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

/** A collapsible section, whose content is rendered only once it is opened or a link leads to one of its `settings`. */
export function Disclosure({ title, about, settings, children }: Titled & { settings?: readonly string[] }) {
  const [isOpen, setOpen] = useState(false);
  useLinkedSetting(({ setting }) => settings?.includes(setting) && setOpen(true));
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

/** A spinner while a worker is busy, or the error if it failed. */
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

/** One entry of a `<dl className="terms">`. */
export function Term({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function Scroller({ className = "", ...rest }: ComponentProps<"div">) {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: without focus it cannot be scrolled by keyboard
  return <div className={`scroller ${className}`} tabIndex={0} {...rest} />;
}

export function ProgressBar({ label, share }: { label: string; share?: number }) {
  return <progress aria-label={label} max={1} value={share} />;
}
