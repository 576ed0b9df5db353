import { useQuery } from "@tanstack/react-query";
import { percent } from "../../format/index.ts";
import { WEB_LLM } from "../../llm/providers/index.ts";
import { Button } from "../controls/button.tsx";
import { FieldProblem } from "../controls/field.tsx";
import { Note } from "../controls/notices.tsx";
import { Card, ProgressBar, Term } from "../controls/surfaces.tsx";
import { type LlmConnection, useApp } from "../store/app.ts";
import { useLlmConnection } from "../store/language-model.ts";
import { ConnectionTest, Failure } from "./connection-test.tsx";
import { findGpu, NO_WEBGPU } from "./engines/gpu.ts";
import { ProviderChoice } from "./provider-choice.tsx";
import { ProviderFields } from "./provider-fields.tsx";
import { unavailableReason, useProviderForm } from "./provider-form.ts";
import { switchOff, switchOn } from "./switching.ts";

function Settings({ unavailable }: { unavailable?: string }) {
  const { provider, form } = useProviderForm();
  const problem = useApp((state) => state.llmProblem);
  return (
    <FieldProblem value={problem}>
      <ProviderChoice
        chosen={provider}
        onChoose={(chosen) => useApp.setState({ llmProvider: chosen, llmProblem: undefined })}
      />
      {unavailable ? (
        <Note tone="warning">{unavailable}</Note>
      ) : (
        <ProviderFields key={provider.name} provider={provider} form={form} />
      )}
    </FieldProblem>
  );
}

function InUse({ connection: { model, url } }: { connection: LlmConnection }) {
  const { label } = useProviderForm().provider;
  return (
    <dl className="terms">
      {Object.entries({ Model: model.model, Provider: label, Where: url ?? "In this browser" }).map(
        ([term, text]) => (
          <Term key={term} name={term}>
            {text}
          </Term>
        ),
      )}
    </dl>
  );
}

function Loading({ step, share }: { step: string; share?: number }) {
  return (
    <div className="stack tight">
      <p>{share === undefined ? step : `${step}: ${percent(share)}`}</p>
      <ProgressBar label={step} share={share} />
    </div>
  );
}

export function ConnectionCard() {
  const connection = useLlmConnection();
  const loading = useApp((state) => state.llmLoading);
  const problem = useApp((state) => state.llmProblem);
  const { provider, form } = useProviderForm();
  const gpu = useQuery({ queryKey: ["gpu"], queryFn: async () => Boolean(await findGpu()) });
  const lacksGpu = provider === WEB_LLM && gpu.data === false;
  const unavailable = unavailableReason(provider) ?? (lacksGpu ? NO_WEBGPU : undefined);
  const isOff = !connection && !loading;
  return (
    <Card
      title="Connection"
      actions={
        <span className={connection ? "badge badge-accent" : "badge"}>{connection ? "On" : "Off"}</span>
      }
    >
      <div className="stack">
        {isOff && <Settings unavailable={unavailable} />}
        {loading && <Loading {...loading} />}
        {connection && <InUse connection={connection} />}
        <div className="row">
          <Button
            primary={isOff}
            label={isOff ? "Switch on" : connection ? "Switch off" : "Stop loading"}
            disabled={unavailable !== undefined}
            onClick={() => (isOff ? switchOn(provider, form) : switchOff())}
          />
          {connection && <ConnectionTest model={connection.model} />}
          {problem && (
            <Failure>{problem.setting ? `${problem.title}: see the marked field.` : problem.message}</Failure>
          )}
        </div>
      </div>
    </Card>
  );
}
