import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";
import { LinkService } from "./link-service.ts";

carryInputErrors();
expose(new LinkService());
