import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";
import { SimulatorService } from "./simulator-service.ts";

carryInputErrors();
expose(new SimulatorService());
