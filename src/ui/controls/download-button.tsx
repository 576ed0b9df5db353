import { useMutation } from "@tanstack/react-query";
import { reportProblem } from "../store/problem.ts";
import { Icon } from "./icon.tsx";

/** Long enough for the browser to have begun saving it. */
const URL_LIFE_MILLISECONDS = 60_000;

function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE_MILLISECONDS);
}

export function withoutEnding(fileName: string): string {
  return fileName.replace(/(\.\w{1,8})?(\.gz)?$/, "");
}

interface Props {
  label: string;
  fileName: string;
  primary?: boolean;
  make(): Promise<Blob>;
}

export function DownloadButton({ label, fileName, primary, make }: Props) {
  const { mutate, isPending } = useMutation({
    mutationFn: async () => save(fileName, await make()),
    onError: (error) => reportProblem(`${fileName} could not be written`, error),
  });
  return (
    <button
      type="button"
      className={primary ? "button primary" : "button"}
      aria-disabled={isPending}
      onClick={() => isPending || mutate()}
    >
      {isPending ? <span className="spinner" /> : <Icon name="download" />}
      {label}
    </button>
  );
}
