import { Icon, type IconName } from "./icon.tsx";

interface Props {
  label: string;
  icon?: IconName;
  variant?: "button" | "button primary" | "link";
  /** Ignores clicks but, unlike a disabled button, keeps the focus. */
  inactive?: boolean;
  onClick(): void;
}

export function Button({ label, icon, variant = "button", inactive, onClick }: Props) {
  return (
    <button type="button" className={variant} aria-disabled={inactive} onClick={() => inactive || onClick()}>
      {icon && <Icon name={icon} />}
      {label}
    </button>
  );
}

export function RemoveButton({ what, onClick }: { what: string; onClick(): void }) {
  return (
    <button type="button" className="button quiet" aria-label={`Remove ${what}`} onClick={onClick}>
      <Icon name="close" />
    </button>
  );
}
