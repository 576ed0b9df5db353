import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";
import { ModelService } from "./model-service.ts";

carryInputErrors();
expose(new ModelService());
