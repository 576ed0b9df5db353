import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";
import { WebLlmService } from "./web-llm-service.ts";

carryInputErrors();
expose(new WebLlmService());
