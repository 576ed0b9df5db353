import { Course } from "../../src/experiment/lessons/course.ts";
import { serve } from "./serve.ts";

serve(new Course());
