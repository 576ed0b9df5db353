// A loopback server that speaks OpenAI's and Anthropic's protocols, for Vitest and Playwright.
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

export interface MockRequest {
  path: string;
  headers: IncomingHttpHeaders;
  body: Record<string, unknown>;
  /** The text of all its messages. */
  prompt: string;
  /** As data URLs. */
  pictures: string[];
}

/** A string is what the model writes. */
export type MockReply =
  | string
  | { cutOff: string }
  | { status: number; body: unknown; headers?: Record<string, string> }
  | { hang: true };

type Script = MockReply | ((request: MockRequest) => MockReply);

export interface MockServer {
  origin: string;
  /** The origin with `/v1`. */
  url: string;
  requests: MockRequest[];
  /** The headers that each CORS preflight asked leave for. */
  preflights: string[][];
  /** One for each request from now on. The last is repeated. */
  reply(...scripts: Script[]): void;
  close(): void;
}

export const MOCK_TOKENS = { prompt: 100, completion: 20 };

/** A fixed list, as Ollama's is, so that a stray header fails the preflight. */
const ALLOWED_HEADERS = {
  openai: "authorization, content-type",
  anthropic:
    "x-api-key, anthropic-version, anthropic-beta, anthropic-dangerous-direct-browser-access, content-type",
};

const protocolOf = (path: string) => (path.endsWith("/messages") ? "anthropic" : "openai");

function textOf(content: unknown): string[] {
  if (typeof content === "string") return [content];
  if (!Array.isArray(content)) return [];
  return content.flatMap((part) => textOf(part.text ?? part.content));
}

function picturesOf(content: unknown): string[] {
  if (!Array.isArray(content)) return [];
  return content.flatMap((part) => {
    if (part.type === "image") return `data:${part.source.media_type};base64,${part.source.data}`;
    return part.type === "image_url" ? part.image_url.url : picturesOf(part.content);
  });
}

function completionBody({ path, body }: MockRequest, text: string, isCutOff: boolean): unknown {
  const { prompt, completion } = MOCK_TOKENS;
  if (typeof body.prompt === "string")
    return {
      choices: [{ index: 0, text, finish_reason: isCutOff ? "length" : "stop" }],
      usage: { prompt_tokens: prompt, completion_tokens: completion },
    };
  if (protocolOf(path) === "openai") {
    const message = { role: "assistant", content: text };
    return {
      id: "chatcmpl-1",
      object: "chat.completion",
      created: 1,
      model: body.model,
      choices: [{ index: 0, message, finish_reason: isCutOff ? "length" : "stop" }],
      usage: { prompt_tokens: prompt, completion_tokens: completion, total_tokens: prompt + completion },
    };
  }
  return {
    id: "msg_1",
    type: "message",
    role: "assistant",
    model: body.model,
    content: [
      body.tools
        ? { type: "tool_use", id: "toolu_1", name: "json", input: JSON.parse(text) }
        : { type: "text", text },
    ],
    stop_reason: isCutOff ? "max_tokens" : body.tools ? "tool_use" : "end_turn",
    usage: { input_tokens: prompt, output_tokens: completion },
  };
}

function answer(response: ServerResponse, request: MockRequest, reply: MockReply): void {
  const send = (status: number, body: unknown, headers = {}): void => {
    response.writeHead(status, { "content-type": "application/json", ...headers });
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  };
  if (typeof reply === "string") send(200, completionBody(request, reply, false));
  else if ("cutOff" in reply) send(200, completionBody(request, reply.cutOff, true));
  else if ("status" in reply) send(reply.status, reply.body, reply.headers);
}

/** An error in OpenAI's shape, which asks for no wait so that a test need not. */
export function mockError(status: number, message: string, code?: string): MockReply {
  return { status, body: { error: { message, code } }, headers: { "retry-after": "0" } };
}

export async function startMockServer(...firstScripts: Script[]): Promise<MockServer> {
  let scripts = firstScripts;
  const requests: MockRequest[] = [];
  const preflights: string[][] = [];
  const server = createServer(async (incoming, response) => {
    const { url: path = "", headers, method } = incoming;
    response.setHeader("access-control-allow-origin", "*");
    response.setHeader("access-control-expose-headers", "retry-after, retry-after-ms");
    if (method === "OPTIONS") {
      preflights.push(headers["access-control-request-headers"]?.split(",") ?? []);
      response.writeHead(204, { "access-control-allow-headers": ALLOWED_HEADERS[protocolOf(path)] }).end();
      return;
    }
    const body = (await json(incoming).catch(() => ({}))) as MockRequest["body"];
    const prompt = [...textOf(body.system), ...textOf(body.messages ?? body.prompt)].join("\n");
    const request = { path, headers, body, prompt, pictures: picturesOf(body.messages) };
    requests.push(request);
    const script = (scripts.length > 1 ? scripts.shift() : scripts[0]) ?? "{}";
    answer(response, request, typeof script === "function" ? script(request) : script);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    url: `${origin}/v1`,
    requests,
    preflights,
    reply: (...next) => {
      scripts = next;
    },
    close: () => {
      server.closeAllConnections();
      server.close();
    },
  };
}
