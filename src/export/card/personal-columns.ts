import { nameInWords } from "../../data/names.ts";

const PERSONAL_WORDS = new Set(
  "age birth birthdate birthday caste citizenship disability disabled dob ethnic ethnicity gender marital nationality postcode pregnancy pregnant race religion sex sexuality veteran zip zipcode".split(
    " ",
  ),
);

/** Whether a column's name, if it is English, suggests an attribute by which people are treated unfairly. */
export function seemsPersonal(name: string): boolean {
  return nameInWords(name)
    .split(/[ \d#]+/)
    .some((word) => PERSONAL_WORDS.has(word));
}
