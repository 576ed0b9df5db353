import { useId } from "react";
import { Icon } from "./icon.tsx";

interface Props {
  label: string;
  accept?: string;
  primary?: boolean;
  onFile(file: File): void;
}

export function FileButton({ label, accept, primary, onFile }: Props) {
  const id = useId();
  return (
    <span className="file-button">
      <input
        id={id}
        className="unseen"
        type="file"
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Otherwise choosing the same file again would do nothing.
          target.value = "";
          if (file) onFile(file);
        }}
      />
      <label htmlFor={id} className={primary ? "button primary" : "button"}>
        <Icon name="folder" />
        <span>{label}</span>
      </label>
    </span>
  );
}
