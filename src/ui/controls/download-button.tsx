import { useMutation } from "@tanstack/react-query";
import type { WrittenFile } from "../../data/writers/writer.ts";
import { reportProblem } from "../store/problem.ts";
import { DownloadNotice } from "./download-notice.tsx";
import { Icon } from "./icon.tsx";

/** A generous margin for the browser to start saving before the object URL is revoked. */
const REVOKE_DELAY_MILLISECONDS = 60_000;

function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), REVOKE_DELAY_MILLISECONDS);
}

export function withoutExtension(fileName: string): string {
  return fileName.replace(/(\.\w{1,8})?(\.gz)?$/, "");
}

interface Props {
  label: string;
  fileName: string;
  primary?: boolean;
  make(): Promise<Blob | WrittenFile>;
}

export function DownloadButton({ label, fileName, primary, make }: Props) {
  const {
    mutate,
    isPending,
    data: saved,
  } = useMutation({
    async mutationFn() {
      const file = await make();
      const { blob, notices } = file instanceof Blob ? { blob: file, notices: [] } : file;
      save(fileName, blob);
      return { fileName, notices };
    },
    onError: (error) => reportProblem(`${fileName} could not be written`, error),
  });
  return (
    <>
      <button
        type="button"
        className={primary ? "button primary" : "button"}
        aria-disabled={isPending}
        onClick={() => isPending || mutate()}
      >
        {isPending ? <span className="spinner" /> : <Icon name="download" />}
        {label}
      </button>
      {saved && saved.notices.length > 0 && <DownloadNotice {...saved} />}
    </>
  );
}
