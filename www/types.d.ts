// The shapes that cross from Rust to the page. Each mirrors the Rust type of the same name.

export type WasmName = "engine" | "jobs" | "formats";

export interface Build {
  /** The address that the other paths are relative to. */
  base: string;
  wasm: Record<WasmName, string>;
  /** The jobs module as LZMA. */
  packedJobs?: string;
  /** The worker's source, where it is bundled. */
  worker?: string;
  /** Files of content/ that are bundled, by path. */
  content: Record<string, string>;
  edition: "development" | "site" | "offline" | "module";
}

export type Kind =
  | { type: "number"; min: number; max: number; whole: boolean }
  | { type: "choice"; options: [value: string, label: string][] }
  | { type: "text"; longest: number };

export interface Param {
  key: string;
  label: string;
  help: string;
  kind: Kind;
  default: string;
  list: boolean;
  slider?: [min: number, max: number, step: number];
  follows?: string;
  place: { at: "main" | "hidden" } | { at: "more"; group: string } | { at: "slot"; slot: string };
  when: [key: string, values: string[]][];
  barred?: [when: [key: string, values: string[]], reason: string];
  featured: string;
}

export interface Slot {
  id: string;
  kind: string;
  span: number;
  height: number;
  tall: boolean;
  optional: boolean;
  moves: boolean;
}

export interface Lab {
  id: string;
  name: string;
  title: string;
  params: Param[];
  /** The keys that the navigation opens it with. */
  opening: string;
  presets: { label: string; help: string; link: string }[];
  answers: { name: string; label: string; views: string[]; options: string[] }[];
  views: { id: string; title?: string; lead: string; slots: Slot[] }[];
  questions: [question: string, views: string[]][];
}

export interface Action {
  label: string;
  link: string;
}

export interface TableView {
  columns: [name: string, numeric: boolean, cells: string[]][];
  rows: number;
}

export interface Picker {
  label: string;
  several: boolean;
  options: [option: Action, chosen: boolean][];
}

export interface Grid {
  names: string[];
  rows: string[][];
  bad: number[];
  size: number;
  keys: string;
}

export interface Head {
  name: string;
  tint: "time" | "plot" | "species" | "abundance" | "unused";
  menu?: Picker;
}

export interface RowFilter {
  name: string;
  values: { tick: Action; is_used: boolean; only: Action }[];
  all?: Action;
}

export interface RoleTable {
  filters: RowFilter[];
  columns: Head[];
  rows: { line: number; head?: Head; cells: string[] }[];
  extent: string;
}

export interface Attendance {
  rows: number;
  columns: number;
  runs: [row: number, from: number, length: number][];
  names: string[];
  ends: [first: string, last: string];
  summary: string;
}

export interface Overview {
  attendance: Attendance;
  shares: { name: string; share: number; percent: string }[];
  advice: string;
}

export interface Equation {
  subject: string;
  terms: { isLoss: boolean; above: string; below: string; meaning: string }[];
}

export interface Problem {
  key?: string;
  message: string;
  choices: Action[];
}

/** What the stage tells the rest of the page on every frame. */
export interface News {
  notices: string[];
  doubts: Problem[];
  error?: Problem;
}

export interface PanelView {
  id: string;
  title: string;
  caption: string;
  actions: Action[];
  gesture: "marker" | "displace" | "grips" | "pick" | "";
  lettering: string;
  hasPlot: boolean;
  isNewPlot: boolean;
  table?: TableView;
  facts?: { label: string; value: string; meaning: string }[];
  grid?: Grid;
  roles?: RoleTable;
  overview?: Overview;
  equations?: Equation[];
  pickers: Picker[];
}

export interface Reading {
  pixel: [x: number, y: number];
  lines: string[];
  link: string;
}

export interface Ticket {
  recipe: number;
  job: number;
  serial: number;
  cost: number;
  soFar: number[];
}

/** A job as a lane gets it. `data` is sent only when it has changed. */
export interface Job {
  link: string;
  ticket: Ticket;
  data?: Uint8Array | null;
}

/** All that it takes to unpack a file. */
export interface Unpacking {
  formats: WebAssembly.Module;
  catalogue: Map<string, string>;
  bytes: Uint8Array;
  encoding: string;
}

export interface UserFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** The `dataset` or `packed` that it came from, if any. */
  origin?: string;
}

/** Whatever fills a slot of the page. */
export interface SlotView {
  element: HTMLElement;
  /** Shows a panel from the lab, or nothing. */
  show?(panel: PanelView | undefined): void;
  /** Follows a change of scenario. */
  update?(): void;
  /** Takes the plot of a panel whose words will follow in `show`. */
  sketch?(panel: PanelView): void;
  /** Draws, if anything has changed since the last frame. */
  paint?(evenIfHidden: boolean, isShortOfTime: boolean): void;
  /** Puts the marker and grips where the scenario has them. */
  placeHandles?(): void;
  dispose?(): void;
}

export interface Step {
  title: string;
  link: string;
  predict: string;
  try: string;
  explain: string;
  /** How the prediction is given. A sentence, unless this says otherwise. */
  kind?: "choice" | "number" | "text";
  options?: string[];
  /** The result in a few words, to stand beside the prediction. */
  answer?: string;
  /** Whether the student's name sets its seed, and the values that its link varies. */
  personal?: boolean;
  questions?: Question[];
}

export interface Question {
  ask: string;
  kind: "choice" | "number" | "outcome" | "text";
  options?: string[];
  /** The right option or number, if the lecturer gives it. */
  right?: string | number;
  /** The result that is the right answer, and its row, from 1, if it has several. */
  result?: string;
  row?: number;
  tolerance?: string;
  points?: number;
}

export interface Lesson {
  title: string;
  level?: string;
  minutes?: number;
  goals?: string[];
  steps: Step[];
}

/** What a student has done in one step. */
export interface Work {
  prediction?: string;
  /** A prediction that is not yet committed to. */
  draft?: string;
  answers?: string[];
  /** The name under which the answers were typed. */
  student?: string;
  /** The scenario as they left it. */
  link?: string;
  /** Set once they have moved on from trying. */
  seen?: { address: string; words: string; picture?: string };
}

export interface HandIn {
  name: string;
  time: string;
  /** Absent for counts alone. */
  lesson?: { id: string; title: string };
  steps: { prediction: string; answers: string[]; student?: string }[];
  counts?: string;
}
