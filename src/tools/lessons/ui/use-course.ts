import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type Client, startToolWorker } from "../../../../workers/browser/client.ts";
import type { Course } from "../engine/course.ts";

type Answer<Method extends keyof Course> = Awaited<ReturnType<Course[Method]>>;

let worker: Client<Course> | undefined;

/** Queries the lessons' own worker, which is independent of the open table and of stored experiments. */
export function useCourse<Method extends keyof Course>(method: Method, ...args: Parameters<Course[Method]>) {
  return useQuery({
    queryKey: ["lessons", method, ...args],
    queryFn: async (): Promise<Answer<Method>> => {
      worker ??= startToolWorker<Course>("lessons");
      const current = worker;
      try {
        return await Reflect.apply(current[method], current, args);
      } catch (error) {
        // A failed worker cannot recover, so the next query starts a new one.
        current.close();
        if (worker === current) worker = undefined;
        throw error;
      }
    },
    placeholderData: keepPreviousData,
    gcTime: Infinity,
  });
}
