import { useMutation, useQuery } from "@tanstack/react-query";
import { formatCount } from "../../format/index.ts";
import { Button } from "../controls/button.tsx";
import { Card } from "../controls/surfaces.tsx";
import { reportProblem } from "../store/problem.ts";
import { deleteDownload, listDownloads } from "./engines/downloads.ts";

export function DownloadsCard() {
  const downloads = useQuery({ queryKey: ["downloads"], queryFn: listDownloads, staleTime: 0 });
  const deletion = useMutation({
    mutationFn: deleteDownload,
    onError: (error) => reportProblem("The model could not be deleted", error),
    onSettled: () => downloads.refetch(),
  });
  if (!downloads.data?.length) return null;
  return (
    <Card
      title="Downloaded models"
      about="Kept in this browser. An unfinished download goes on where it stopped."
    >
      <ul className="stack tight">
        {downloads.data.map(({ model, bytes }) => (
          <li key={model} className="row download">
            <strong>{model}</strong>
            <span className="muted tabular-nums">{formatCount(Math.ceil(bytes / 1e6))} MB</span>
            <Button label="Delete" aria-label={`Delete ${model}`} onClick={() => deletion.mutate(model)} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
