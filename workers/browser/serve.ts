import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";

/** Answers the page's calls, which come through client.ts. */
export function serve(service: object): void {
  carryInputErrors();
  expose(service);
}
