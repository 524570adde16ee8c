// Made by `make format` from trace/schema.py and host/protocol.py. Do not edit.
export type Answer = [text: string, valid: boolean, why: string];
export type Question = [frame: number, prompt: string, answers: Array<Answer>];
export interface Caption {
  phase: "start" | "arrive" | "base" | "load" | "batch" | "sweep" | "rebuild" | "answer" | "rollback" | "replan" | "end" | "browse";
  kind: "start" | "arrives" | "base-moves" | "base-stays" | "difference" | "resumes" | "loaded" | "batch" | "floor" | "level" | "popped" | "settles" | "falls" | "passes" | "waits" | "unreachable" | "unused" | "kept" | "switched" | "orphaned" | "ignored" | "joined" | "rescued" | "lifted" | "fallback" | "bfs" | "hit" | "repair" | "rebuild" | "wrong" | "restored" | "released" | "replanned" | "end" | "snapshot";
  calls: Array<string>;
  text: string;
  vertices: Array<number>;
  edges: Array<number>;
  level: number | null;
  also: Array<"start" | "arrives" | "base-moves" | "base-stays" | "difference" | "resumes" | "loaded" | "batch" | "floor" | "level" | "popped" | "settles" | "falls" | "passes" | "waits" | "unreachable" | "unused" | "kept" | "switched" | "orphaned" | "ignored" | "joined" | "rescued" | "lifted" | "fallback" | "bfs" | "hit" | "repair" | "rebuild" | "wrong" | "restored" | "released" | "replanned" | "end" | "snapshot">;
  values: Array<[string, string]>;
  subject: string;
}
export type Saved = [order: number, level: number | null, parent: number | null, up: Array<number>];
export interface State {
  level: Map<number, number>;
  parent: Map<number, number>;
  up: Map<number, Array<number>>;
  cursor: Map<number, number>;
  left: Map<number, Array<[number, number]>>;
  right: Map<number, Array<[number, number]>>;
  journal: Map<number, Saved>;
  was: Map<number, number>;
  unreached: Map<number, 1>;
  wrong: Map<number, 1>;
  claimed: Map<number, number>;
  edge: Map<number, 1>;
  mark: Map<number, "deleted" | "inserted">;
  pending: Map<number, 1>;
  waiting: Map<number, 1>;
  status: Map<"work" | "refused", number>;
}
export type Node = [text: string, reach: number, looks: Array<"plain" | "dim" | "lost" | "left" | "right" | "ghost" | "pill" | "glow" | "source" | "wrong" | "claimed" | "picked" | "badge" | "tag" | "lit-tag" | "level-tag">];
export type Point = [tx: number, ty: number, dx: number, dy: number, ox: number, oy: number];
export type Route = [points: Array<Point>, tip: Point | null];
export type Line = [tail: number, head: number, route: number, pen: number];
export type Word = [text: string, colour: string, rule: number | null];
export type Tag = [node: number, ox: number, oy: number, reach: number, look: "plain" | "dim" | "lost" | "left" | "right" | "ghost" | "pill" | "glow" | "source" | "wrong" | "claimed" | "picked" | "badge" | "tag" | "lit-tag" | "level-tag", words: Array<Word>];
export type Band = [first: number, last: number, pill: number | null];
export type Queue = [size: number, entries: Array<[number, "" | "arrived" | "left"]>];
export interface Picture {
  size: Map<"width" | "height", number>;
  band: Map<number, Band>;
  left: Map<number, Queue>;
  right: Map<number, Queue>;
  place: Map<number, [number, number]>;
  node: Map<number, Node>;
  named: Map<number, 1>;
  line: Map<number, Line>;
  badge: Map<number, Point>;
  tag: Map<number, Tag>;
}
export interface Pen {
  kind: "tree" | "upper" | "other" | "folded" | "waiting" | "claimed" | "deleted" | "inserted";
  colour: string;
  width: number;
  dash: Array<number>;
  opacity: number;
  glow: boolean;
  badge: Array<[number, number, number, number]>;
  layer: number;
}
export interface Outline {
  fill: string | null;
  stroke: string | null;
  width: number;
  ink: string | null;
  margin: number;
  dash: Array<number>;
}
export interface Styles {
  radius: number;
  font: number;
  tag_radius: number;
  tag_font: number;
  badge_radius: number;
  glow_width: number;
  wing: number;
  looks: Record<"plain" | "dim" | "lost" | "left" | "right" | "ghost" | "pill" | "glow" | "source" | "wrong" | "claimed" | "picked" | "badge" | "tag" | "lit-tag" | "level-tag", Outline>;
}
export interface LegendItem {
  name: string;
  meaning: string;
  pen: Pen | null;
  look: "plain" | "dim" | "lost" | "left" | "right" | "ghost" | "pill" | "glow" | "source" | "wrong" | "claimed" | "picked" | "badge" | "tag" | "lit-tag" | "level-tag" | null;
}
export interface Log {
  tables: Array<string>;
  changes: Array<Array<[string, number | string, unknown]>>;
  first: number;
}
export interface Track {
  frames: Array<[number, number]>;
  state: Log;
  levels: Log;
  drawn: Log | null;
}
export interface Place {
  step: number;
  phase: string;
  offset: number;
}
export interface Window {
  first: number;
  at: number;
  ahead: number;
  brief: boolean;
}
export type Update = [sign: string, u: number, v: number, misfit: string | null, edge: number | null, matches: boolean];
export interface Result {
  outcome: "hit" | "repair" | "rebuild" | "miss";
  base: number | null;
  batch_size: number | null;
  work: number | null;
}
export type EdgeSet = [size: number, first: Array<["deleted" | "inserted", number]>];
export type Fate = [step: number, role: "matched" | "batch" | "void", partner: number | null];
export interface Choice {
  since: number;
  first: number;
  distances: Array<number>;
  matched: EdgeSet;
  predicted_only: EdgeSet;
  real_only: EdgeSet;
  predicted: Array<Fate>;
  real: Array<Fate>;
  corrections: Record<string, Result>;
}
export interface Verdict {
  text: string;
  fault: number | null;
  quoted: string;
}
export interface Check {
  heading: string;
  summary: string;
  wrong: Array<number>;
  verdicts: Record<number, Verdict>;
}
export interface Error {
  totals: [number, number, number];
  shares: Array<[number, number, number]>;
}
export interface Bound {
  value: number;
  formula: string;
  source: string;
}
export interface Detail {
  prefix: number;
  budget: number | null;
  uncorrected: Error;
  corrected: Error;
  choice: Choice | null;
  bound: Bound | null;
  run_bound: Bound | null;
}
export interface CodeLine {
  name: string;
  depth: number;
  text: string;
  source: string;
  departure: string;
}
export interface Symbol {
  text: string;
  sub: string;
  sup: string;
  meaning: string;
}
export interface Method {
  heading: string;
  strategy: string;
  correction: string | null;
  rule: string;
  repairs: boolean;
  rolls_back: boolean;
  printed: boolean;
  prepares: boolean;
  queues: Array<"left" | "right">;
  lists: "upper" | "cursor" | "none";
  phases: Array<["start" | "arrive" | "base" | "load" | "batch" | "sweep" | "rebuild" | "answer" | "rollback" | "replan" | "end" | "browse", string]>;
  code: Array<CodeLine>;
}
export interface Forecast {
  origin: number;
  updates: Array<Update>;
  prefix: number;
  work: number;
  snapshots: Track;
  prepared: [number, number];
}
export interface Tally {
  own: Array<number>;
  rivals: Record<string, Array<number>>;
  paid: number;
  replans: Array<[number, number]>;
}
export interface Trace {
  title: string;
  notes: string;
  names: Array<string>;
  labels: Array<string>;
  mentions: Array<string>;
  source: number;
  directed: boolean;
  edges: Array<[number, number]>;
  in_lists: Array<Array<[number, number]>>;
  initial: number;
  forecasts: Array<Forecast>;
  real: Array<Update>;
  method: Method;
  results: Array<Result>;
  details: Record<number, Detail>;
  tally: Tally;
  check: Check | null;
  quiz: Array<Question>;
  run: Track;
  window: Window;
  pictured: [number, number];
  captions: Array<Caption>;
  routes: Array<Route>;
  pens: Array<Pen>;
  styles: Styles;
  legend: Array<LegendItem>;
  glossary: Record<string, Symbol>;
}
export interface Entry {
  name: string;
  title: string;
  line: string;
}
export interface Group {
  title: string;
  entries: Array<Entry>;
}
export interface Picker {
  label: string;
  current: string;
  groups: Array<Group>;
}
export interface OptionField {
  name: string;
  label: string;
  help: string;
  value: string | boolean | number;
  choices: Array<string | boolean | number>;
}
export interface Action {
  name: string;
  label: string;
  about: string;
}
export interface Menus {
  picker: Picker | null;
  options: Array<OptionField>;
  summary: string;
  warnings: Array<string>;
  actions: Array<Action>;
  link: string | null;
  intro: string;
  site: string;
}
export interface Stop {
  frame: number;
  place: Place;
  text: string;
  panel: string;
  vertex: number | null;
}
export interface Lesson {
  id: string;
  stops: Array<Stop>;
  exercise: string;
  hide: Array<string>;
  start: number;
  instead: boolean;
}
export interface PlaceData {
  step: number;
  phase: string;
  offset: number;
}
export interface OpenRequest {
  kind: "open";
  name: string;
}
export interface OptionRequest {
  kind: "option";
  name: string;
  value: string | boolean | number;
}
export interface WindowRequest {
  kind: "window";
  first: number;
  at: number;
  ahead: number;
}
export interface RealEdit {
  kind: "real";
  step: number;
  instead: boolean;
  sign: string;
  u: string;
  v: string;
}
export interface PredictionEdit {
  kind: "prediction";
  step: number;
  to: number | null;
}
export interface BranchRequest {
  kind: "branch";
  edits: Array<RealEdit | PredictionEdit>;
  at: number;
}
export interface NetworkRequest {
  kind: "network";
}
export interface ActionRequest {
  kind: "action";
  name: string;
  place: PlaceData;
  drawn: boolean;
}
export interface Progress {
  done: boolean;
  text: string;
}
export interface Branch {
  edits: Array<RealEdit | PredictionEdit>;
  problem: string;
  progress: Progress | null;
}
export interface NetworkData {
  nodes: Array<Record<string, unknown>>;
  edges: Array<Record<string, unknown>>;
  options: Record<string, unknown>;
  initial: number;
  problem: string;
}
export interface TraceText {
  id: string;
  json: string;
}
export interface Showing {
  case: string;
  trace: TraceText;
  menus: Menus;
  branch: Branch;
  network: NetworkData | null;
  lesson: Lesson | null;
}
export type Edit = RealEdit | PredictionEdit;
export type Request = OpenRequest | OptionRequest | WindowRequest | BranchRequest | NetworkRequest | ActionRequest;
