/** The parts of a model card that only its author can write. `section` is where the JSON has each. */
export const CARD_FIELDS = [
  { key: "name", section: "details", label: "Name", hint: "What people call this model." },
  { key: "modelVersion", section: "details", label: "Version", hint: "Your own number or date for it." },
  { key: "owner", section: "details", label: "Owner", hint: "Who answers for it, and how to reach them." },
  { key: "licence", section: "details", label: "Licence", hint: "The terms on which others may use it." },
  {
    key: "uses",
    section: "intendedUse",
    label: "Intended uses",
    hint: "The decisions that it should inform.",
  },
  {
    key: "users",
    section: "intendedUse",
    label: "Intended users",
    hint: "Who should act on its predictions.",
  },
  { key: "outOfScope", section: "intendedUse", label: "Out of scope", hint: "What it must not be used for." },
  {
    key: "relevantFactors",
    section: "factors",
    label: "Relevant factors",
    hint: "Groups, places or conditions in which it may do worse.",
  },
  {
    key: "metricRationale",
    section: "metrics",
    label: "Why this metric",
    hint: "What each kind of error costs.",
  },
  {
    key: "trainingSource",
    section: "trainingData",
    label: "Source of the training data",
    hint: "How, when and from whom it was collected.",
  },
  {
    key: "evaluationSource",
    section: "evaluationData",
    label: "Likeness to real use",
    hint: "How the tested rows differ from those it will meet.",
  },
  {
    key: "risks",
    section: "ethicalConsiderations",
    label: "Risks and safeguards",
    hint: "Who a wrong prediction could harm, and what prevents that.",
  },
  {
    key: "recommendations",
    section: "caveats",
    label: "Recommendations",
    hint: "What to watch, and when to train it again.",
  },
] as const;

export type CardField = (typeof CARD_FIELDS)[number];
export type CardNotes = Partial<Record<CardField["key"], string>>;

export const MAX_NOTE_LENGTH = 5000;
