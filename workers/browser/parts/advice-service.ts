import { PROPOSED_SPACES } from "../../../src/experiment/advice/notes.ts";
import type { TableContext } from "./context.ts";
import { type ModelIdentity, type PageCalls, pageModel } from "./page-model.ts";

export class AdviceService {
  readonly #context: TableContext;

  constructor(context: TableContext) {
    this.#context = context;
  }

  /** Hands the page's model to every later run. */
  attach(identity: ModelIdentity, ...calls: PageCalls): void {
    Object.assign(this.#context.extras, {
      languageModel: pageModel(identity, calls),
      explainsOnRequest: true,
    });
  }

  /** The spaces that it proposed go with it. */
  async detach(): Promise<void> {
    this.#context.extras.languageModel = undefined;
    await this.#context.notes.set(PROPOSED_SPACES, null);
  }
}
