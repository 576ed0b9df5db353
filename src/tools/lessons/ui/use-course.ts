import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type Client, startToolWorker } from "../../../../workers/browser/client.ts";
import type { Course } from "../engine/course.ts";

type Answer<Method extends keyof Course> = Awaited<ReturnType<Course[Method]>>;

let worker: Client<Course> | undefined;

/** Asks the lessons' own worker, which knows nothing of the open table or of stored experiments. */
export function useCourse<Method extends keyof Course>(method: Method, ...args: Parameters<Course[Method]>) {
  return useQuery({
    queryKey: ["lessons", method, ...args],
    queryFn: async (): Promise<Answer<Method>> => {
      worker ??= startToolWorker<Course>("lessons");
      const asked = worker;
      try {
        return await Reflect.apply(asked[method], asked, args);
      } catch (error) {
        // A worker that has failed stays failed, so the next question gets a new one.
        asked.close();
        if (worker === asked) worker = undefined;
        throw error;
      }
    },
    placeholderData: keepPreviousData,
    gcTime: Infinity,
  });
}
