interface Template {
  name: string;
  title: string;
  about: string;
  text: string;
}

const OUTPUT = `output:
  format: csv # or parquet
  manifest: true
  entityFeatures: true
  trainingTable: true
`;

const subscriptions = `version: 1
name: subscriptions
seed: 42
entities: {name: customer, count: 600}
periods: {start: 2023-01-01, step: month, count: 24, holdout: 4}

# Each curve gives its customers a position from 0 to 1 in every month.
archetypes:
  - {name: expanding, share: 0.3, curve: growth, low: 0.25, high: 0.8}
  - {name: fading, share: 0.25, curve: decline, low: 0.2, high: 0.75, at: 0.55}
  - {name: seasonal, share: 0.25, curve: seasonal, low: 0.35, high: 0.7, cycle: 12}
  - {name: brief, share: 0.2, curve: spike, low: 0.3, high: 0.8, at: 0.3, width: 0.3}

# A metric follows the position, unless it says what it follows.
metrics:
  - {name: logins, table: usage, kind: count, low: 5, high: 80, noise: 0.2, missing: 0.02}
  - {name: seats, table: usage, kind: count, low: 4, high: 60, noise: 0.2}
  - name: tickets
    table: support
    kind: count
    high: 12
    follows: [{source: position, weight: -0.6}]
    noise: 0.2
  - {name: satisfaction, table: support, kind: score, low: 1, high: 10, noise: 0.22, missing: 0.1}
  - {name: reply_hours, table: support, kind: amount, low: 2, high: 30, follows: [], noise: 0.2}
  - name: revenue
    table: billing
    kind: amount
    low: 200
    high: 2000
    follows: [{source: seats, weight: 0.6}, {source: logins, weight: 0.4, lag: 2}]
    noise: 0.06

# Between two metrics' noise, on top of what they share by following.
correlations:
  - {between: [tickets, satisfaction], value: -0.4}

events:
  - {name: export, trigger: rate, rate: 0.01, metric: logins}
  - {name: churn_alert, trigger: below, metric: logins, threshold: 15, streak: 3}

attributes:
  - {name: region, values: [north, east, south, west]}
  - {name: plan, values: [basic, plus, pro], weights: [5, 3, 2], storage: dimension}
  - {name: add_on, values: [backup, audit, chat, api, reports], storage: bridge, most: 3}

training:
  target: revenue # a metric, or archetype
  fault: none

${OUTPUT}`;

const retail = `version: 1
name: retail
seed: 42
entities: {name: store, count: 500}
periods: {start: 2024-01-01, step: week, count: 52, holdout: 8}

# Each curve gives its stores a position from 0 to 1 in every week.
archetypes:
  - {name: opening, share: 0.25, curve: growth, low: 0.3, high: 0.75, at: 0.35}
  - {name: losing_trade, share: 0.2, curve: decline, low: 0.3, high: 0.7}
  - {name: resort, share: 0.25, curve: seasonal, low: 0.35, high: 0.75, at: 0.55, cycle: 52}
  - {name: settled, share: 0.3, curve: steady, low: 0.4, high: 0.7}

# A metric follows the position, unless it says what it follows.
metrics:
  - {name: advertising, table: marketing, kind: amount, low: 100, high: 1500, follows: [], noise: 0.22}
  - {name: rating, table: marketing, kind: score, low: 1, high: 5, noise: 0.22, missing: 0.08}
  - name: visitors
    table: trade
    kind: count
    low: 400
    high: 5000
    follows: [position, {source: advertising, weight: 0.3, lag: 1}]
    noise: 0.15
  - name: basket
    table: trade
    kind: amount
    low: 12
    high: 60
    follows: [{source: position, weight: 0.4}]
    noise: 0.2
  - name: sales
    table: trade
    kind: amount
    low: 10000
    high: 150000
    follows: [{source: visitors, weight: 0.6}, {source: basket, weight: 0.5}]
    noise: 0.06
  - {name: energy, table: upkeep, kind: amount, low: 800, high: 2400, follows: [], noise: 0.2, missing: 0.03}

# Between two metrics' noise, on top of what they share by following.
correlations:
  - {between: [basket, rating], value: 0.3}

events:
  - {name: complaint, trigger: rate, rate: 0.0001, metric: visitors}
  - {name: sell_out, trigger: above, metric: visitors, threshold: 4500, once: false}

attributes:
  - {name: setting, values: [high street, mall, retail park]}
  - {name: district, values: [coast, hills, plain, city], weights: [2, 1, 2, 4], storage: dimension}
  - {name: department, values: [food, clothes, home, garden, toys, books], storage: bridge, most: 4}

training:
  target: sales # a metric, or archetype
  fault: none

${OUTPUT}`;

const education = `version: 1
name: education
seed: 42
entities: {name: student, count: 600}
periods: {start: 2024-09-02, step: week, count: 30, holdout: 5}

# Each curve gives its students a position from 0 to 1 in every week.
archetypes:
  - {name: late_starter, share: 0.25, curve: growth, low: 0.3, high: 0.75}
  - {name: drifting, share: 0.2, curve: decline, low: 0.25, high: 0.7}
  - {name: cramming, share: 0.2, curve: spike, low: 0.35, high: 0.8, at: 0.5, width: 0.25}
  - {name: constant, share: 0.35, curve: steady, low: 0.5, high: 0.7}

# A metric follows the position, unless it says what it follows.
metrics:
  - {name: attendance, table: effort, kind: score, high: 100, noise: 0.18}
  - {name: study_hours, table: effort, kind: amount, low: 2, high: 25, noise: 0.2, missing: 0.05}
  - {name: forum_posts, table: effort, kind: count, high: 14, noise: 0.22}
  - {name: sleep_hours, table: life, low: 5, high: 9.5, follows: [], noise: 0.2, missing: 0.1}
  - {name: commute_minutes, table: life, kind: count, low: 10, high: 80, follows: [], noise: 0.2}
  - name: quiz_score
    table: results
    kind: score
    high: 100
    follows: [{source: study_hours, weight: 0.55, lag: 1}, {source: sleep_hours, weight: 0.45}]
    noise: 0.06

# Between two metrics' noise, on top of what they share by following.
correlations:
  - {between: [attendance, forum_posts], value: 0.4}

events:
  - {name: tutor_visit, trigger: rate, rate: 0.08}
  - {name: absence_letter, trigger: below, metric: attendance, threshold: 25, streak: 2}

attributes:
  - {name: mode, values: [full time, part time], weights: [3, 1]}
  - {name: programme, values: [science, arts, law, nursing], storage: dimension}
  - {name: course, values: [algebra, writing, ethics, statistics, biology, history], storage: bridge, most: 4}

training:
  target: quiz_score # a metric, or archetype
  fault: none

${OUTPUT}`;

export const TEMPLATES: readonly Template[] = [
  {
    name: "subscriptions",
    title: "Subscriptions",
    about: "Customers expand or fade over two years. What drives their revenue?",
    text: subscriptions,
  },
  {
    name: "retail",
    title: "Retail",
    about: "Stores open, settle or lose trade, week by week. What drives their sales?",
    text: retail,
  },
  {
    name: "education",
    title: "Education",
    about: "Students start late, drift or cram through a year. What drives their scores?",
    text: education,
  },
];

export const TEMPLATE_NAMES = TEMPLATES.map(({ name }) => name).join(", ");
