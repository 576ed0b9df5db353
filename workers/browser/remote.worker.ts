import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";
import { RemoteService } from "./remote-service.ts";

carryInputErrors();
expose(new RemoteService());
