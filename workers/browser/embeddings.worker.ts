import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";
import { EmbeddingsService } from "./embeddings-service.ts";

carryInputErrors();
expose(new EmbeddingsService());
