import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";
import { TableService } from "./table-service.ts";

carryInputErrors();
expose(new TableService());
