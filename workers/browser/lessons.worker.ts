import { Course } from "../../src/tools/lessons/engine/course.ts";
import { serve } from "./serve.ts";

serve(new Course());
