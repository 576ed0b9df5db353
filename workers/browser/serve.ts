import { expose } from "comlink";
import { carryInputErrors } from "../errors.ts";

/** Answers the page's calls, which come through client.ts. The page may import only types from a file that calls this. */
export function serve(service: object): void {
  carryInputErrors();
  expose(service);
}
