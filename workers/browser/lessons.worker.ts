import { expose } from "comlink";
import { Course } from "../../src/experiment/lessons/course.ts";
import { carryInputErrors } from "../errors.ts";

carryInputErrors();
expose(new Course());
