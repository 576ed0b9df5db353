import type { ComponentProps } from "react";
import { Icon, type IconName } from "./icon.tsx";

interface Props extends Omit<ComponentProps<"button">, "children" | "className"> {
  label: string;
  icon?: IconName;
  primary?: boolean;
  /** Looks like a link. */
  link?: boolean;
  /** Ignores clicks but, unlike a disabled button, keeps the focus. */
  inactive?: boolean;
}

export function Button({ label, icon, primary, link, inactive, onClick, ...native }: Props) {
  return (
    <button
      type="button"
      className={link ? "link" : primary ? "button primary" : "button"}
      aria-disabled={inactive}
      onClick={inactive ? undefined : onClick}
      {...native}
    >
      {icon && <Icon name={icon} />}
      {label}
    </button>
  );
}

/** Only screen readers get its label. */
export function IconButton({ icon, label, onClick }: Required<Pick<Props, "icon" | "label" | "onClick">>) {
  return (
    <button type="button" className="button quiet" aria-label={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}
