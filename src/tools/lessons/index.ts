import { defineTool } from "../define-tool.ts";

export const lessons = defineTool({
  name: "lessons",
  screen: {
    label: "Lessons",
    purpose: "Learn the ideas by trying them",
    group: "Without a table",
    order: 1,
    startLink: "New to this? Try the Lessons",
    load: async () => (await import("./ui/lessons-screen.tsx")).LessonsScreen,
  },
  workerService: async () => (await import("./engine/course.ts")).Course,
});
