// What a server's error means for the user, and whether to try again.
import { z } from "zod";
import type { LlmFailure } from "../language-model.ts";

export interface ServerError {
  status: number;
  body: string;
  headers: Record<string, string>;
}

const detail = z.object({ message: z.string().optional(), code: z.unknown().optional() });
const errorField = z.object({ error: z.union([z.string().transform((message) => ({ message })), detail]) });
/** OpenRouter puts a failure in the middle of a reply inside the choice. */
const errorBody = z.union([
  errorField,
  z.object({ choices: z.tuple([errorField], z.unknown()) }).transform(({ choices }) => choices[0]),
]);

export function errorIn(body: unknown): z.infer<typeof detail> | undefined {
  return errorBody.safeParse(body).data?.error;
}

function readError({ status, body }: ServerError): { code: number; message: string } {
  try {
    const error = errorIn(JSON.parse(body));
    const inner = Number(error?.code);
    return {
      code: status < 300 && inner >= 400 && inner < 600 ? inner : status,
      message: error?.message ?? body,
    };
  } catch {
    // A proxy's HTML page says nothing that its status does not.
    return { code: status, message: /^\s*[<{]/.test(body) ? "" : body };
  }
}

function secondsToWait({ headers }: ServerError): number | undefined {
  const after = headers["retry-after"];
  const readings = [
    Number.parseFloat(headers["retry-after-ms"]) / 1000,
    after ? Number(after) : Number.NaN,
    (Date.parse(after) - Date.now()) / 1000,
  ];
  const seconds = readings.find(Number.isFinite);
  return seconds === undefined ? undefined : Math.max(seconds, 0);
}

const BAD_KEY = /invalid_api_key|authentication_error|(invalid|incorrect) (x-)?api.key/i;
const NO_CREDIT = /insufficient[_ ](quota|credits)|exceeded your current quota|credit balance/i;
const TOO_LONG = /context[_ ](length|window|size)|prompt is too long/i;
const NO_MODEL = /model_not_found|not a valid model|model\b.{0,80}(not found|does not exist)/i;
const NO_VISION =
  /image.input|image_url.{0,40}support|not support.{0,20}(image|vision)|not a (multimodal|vision)|content must be a string/i;
const FORMAT_ERROR = /response_format|output_config|schema|json.mode|json_object|structured.output|grammar/i;

/** Whether a less strict JSON mode might be accepted. llama-cpp-python rejects a mode with status 500. */
export function mayBeFormatError(error: ServerError): boolean {
  const { code, message } = readError(error);
  if ([BAD_KEY, NO_CREDIT, TOO_LONG, NO_MODEL, NO_VISION].some((cause) => cause.test(error.body)))
    return false;
  return code === 400 || code === 422 || ([200, 404, 500, 501].includes(code) && FORMAT_ERROR.test(message));
}

function diagnoseStatus(code: number, body: string): [what: string, remedy: string, retryable: boolean] {
  if (code === 402 || NO_CREDIT.test(body))
    return ["says that the quota or credit is used up", "Add credit, or choose another provider.", false];
  if (code === 401 || BAD_KEY.test(body))
    return ["did not accept the API key", "Check the key, and that its account allows such calls.", false];
  if (code === 403) return ["denied access", "Check that the key may use this model.", false];
  if (code === 429) return ["is getting too many requests", "Try again in a while.", true];
  if (code === 413 || TOO_LONG.test(body))
    return ["found the request too long", "The model needs a context of 4,096 tokens or more.", false];
  if (NO_VISION.test(body))
    return ["says that this model cannot see pictures", "Choose a vision model.", false];
  if (code === 404 || NO_MODEL.test(body))
    return [
      "has no such model or address",
      "Check the name, and the address, which often ends in /v1.",
      false,
    ];
  if (code < 300) return ["answered, but not with a model's reply", "Check the address, or try later.", true];
  if (code < 400) return ["points to another address", "Give that address instead.", false];
  if (code >= 500 || code === 408 || code === 409) return ["had a fault", "Try again later.", true];
  return ["turned the request down", "Check the model's name and the address.", false];
}

export function httpFailure(error: ServerError, host: string): LlmFailure {
  const { code, message } = readError(error);
  const [what, remedy, retryable] = diagnoseStatus(code, error.body);
  const detailText = message.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return {
    failure: `${host} ${what} (HTTP ${code}). ${remedy}${detailText && ` It said: ${detailText}`}`,
    retryable,
    retryAfterSeconds: secondsToWait(error),
  };
}

/** A browser hides the cause, so an outage, a CORS rejection and some bad-key errors look alike. */
export function connectionFailure(
  host: string,
  corsAdvice = "Check the address, the key and your connection.",
): LlmFailure {
  const failure = globalThis.location
    ? `${host} cannot be reached, or does not take calls from this page. ${corsAdvice}`
    : `${host} cannot be reached. Check the address and your connection.`;
  return { failure, retryable: true };
}
