import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { counted } from "../../../format/index.ts";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card, ProgressBar } from "../../../ui/controls/surfaces.tsx";
import { NumberField } from "../../../ui/controls/text-fields.tsx";
import { AnswerState, AskButton, CheckedProse } from "../../../ui/language-model/answer-parts.tsx";
import { NeedsModel } from "../../../ui/language-model/needs-model.tsx";
import { useLlmConnection } from "../../../ui/store/language-model.ts";
import type { OpenTable } from "../../../ui/store/workspace.ts";
import type { NamingRequest } from "../engine/naming-input.ts";
import { clustersService } from "./client.ts";
import { describeCost } from "./cost.ts";
import { cancelNaming, type NamingState, startNaming } from "./naming.ts";

interface Props {
  table: OpenTable;
  request: NamingRequest;
  naming?: NamingState;
}

function CostPreview({ table, request, isPaid }: Omit<Props, "telling"> & { isPaid: boolean }) {
  const [promptPrice, setPromptPrice] = useState<number>();
  const [replyPrice, setReplyPrice] = useState<number>();
  const { data: cost } = useQuery({
    queryKey: ["table", table.id, "naming cost", request.clusters.map(({ size, terms }) => [size, terms])],
    queryFn: () => clustersService(table.worker).namingCost(request),
    meta: { failure: "The cost could not be estimated" },
  });
  const texts = request.clusters.reduce((total, { examples }) => total + examples.length, 0);
  return (
    <>
      {isPaid && (
        <div className="fields">
          <NumberField
            label="Price of input"
            hint="For a million tokens."
            value={promptPrice}
            onCommit={setPromptPrice}
          />
          <NumberField
            label="Price of output"
            hint="For a million tokens."
            value={replyPrice}
            onCommit={setReplyPrice}
          />
        </div>
      )}
      {cost && (
        <Note>
          It reads {counted(texts, "text")} in about {counted(cost.calls, "call")}:{" "}
          {counted(cost.promptTokens, "token")} in, and up to {counted(cost.completionTokens, "token")} out.{" "}
          {isPaid && describeCost([cost.promptTokens, promptPrice], [cost.completionTokens, replyPrice])}{" "}
          Retries and hidden reasoning come on top.
        </Note>
      )}
    </>
  );
}

export function NamingCard({ table, request, naming }: Props) {
  const connection = useLlmConnection();
  const question = {
    ...naming,
    value: naming?.names[0],
    ask: () => startNaming(table, request),
    cancel: () => cancelNaming(table),
  };
  const isStale =
    naming &&
    (naming.request.outcome !== request.outcome || naming.request.correction !== request.correction);
  return (
    <Card
      title="Names and a narrative"
      about="A language model names each cluster from its texts alone. Only then is it told the target, for one narrative."
      actions={connection && <AskButton question={question}>Name the clusters</AskButton>}
    >
      {connection ? (
        <CostPreview table={table} request={request} isPaid={connection.url !== undefined} />
      ) : (
        <NeedsModel>Nothing else on this screen needs one.</NeedsModel>
      )}
      {naming?.isWaiting && (
        <ProgressBar label="Clusters named" share={naming.names.length / (request.clusters.length + 1)} />
      )}
      <AnswerState question={question} />
      {naming?.narrative && isStale && (
        <Note tone="warning">This was written for another class or correction.</Note>
      )}
      {naming?.narrative && <CheckedProse prose={naming.narrative} />}
    </Card>
  );
}
