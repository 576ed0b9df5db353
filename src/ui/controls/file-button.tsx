import { useId } from "react";
import { Icon } from "./icon.tsx";

interface ButtonProps {
  label: string;
  primary?: boolean;
}

interface FilesProps extends ButtonProps {
  /** One file, several, or all those in a folder. */
  mode: "file" | "files" | "folder";
  onFiles(files: File[]): void;
}

/** It has no `accept`: iOS would grey out every file whose extension it does not know, such as .tabfit. */
export function FilesButton({ label, primary, mode, onFiles }: FilesProps) {
  const id = useId();
  // A native listener: the screen may change while the picker is open, and React drops events from unmounted inputs.
  const listen = (input: HTMLInputElement | null): void => {
    if (!input) return;
    input.onchange = () => {
      const files = [...(input.files ?? [])];
      // Otherwise choosing the same file again would do nothing.
      input.value = "";
      onFiles(files);
    };
  };
  return (
    <span className="file-button">
      <input
        ref={listen}
        id={id}
        className="visually-hidden"
        type="file"
        multiple={mode !== "file"}
        {...(mode === "folder" && { webkitdirectory: "" })}
      />
      <label htmlFor={id} className={primary ? "button primary" : "button"}>
        <Icon name="folder" />
        <span>{label}</span>
      </label>
    </span>
  );
}

export function FileButton({ onFile, ...button }: ButtonProps & { onFile(file: File): void }) {
  return <FilesButton {...button} mode="file" onFiles={([file]) => file && onFile(file)} />;
}
