import { useId } from "react";
import { Icon } from "./icon.tsx";

interface Props {
  label: string;
  accept?: string;
  primary?: boolean;
  /** For several files, or all those in a folder. */
  takes?: "files" | "folder";
  onFile?(file: File): void;
  onFiles?(files: File[]): void;
}

export function FileButton({ label, accept, primary, takes, onFile, onFiles }: Props) {
  const id = useId();
  return (
    <span className="file-button">
      <input
        id={id}
        className="unseen"
        type="file"
        accept={accept}
        multiple={takes !== undefined}
        {...(takes === "folder" && { webkitdirectory: "" })}
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          // Otherwise choosing the same file again would do nothing.
          target.value = "";
          if (files.length > 0) onFile?.(files[0]);
          onFiles?.(files);
        }}
      />
      <label htmlFor={id} className={primary ? "button primary" : "button"}>
        <Icon name="folder" />
        <span>{label}</span>
      </label>
    </span>
  );
}
