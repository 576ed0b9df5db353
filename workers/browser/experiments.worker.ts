import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";
import { ExperimentsService } from "./experiments-service.ts";

carryInputErrors();
expose(new ExperimentsService());
