// The shapes of src/labs/web/editor. An edit or a knob that comes from Rust goes back as it came.

export type Item = { species: number } | { eats: number } | { competes: number } | { event: number };
export type Edit = Record<string, unknown> | string;
export type Pixel = [x: number, y: number];

export interface Link {
  item: Item;
  title: string;
}

export interface Outline {
  species: string[];
  links: Link[];
  events: string[];
  isLarge: boolean;
}

export interface Button {
  label: string;
  edit: Edit;
  key: string;
}

export interface Slider {
  knob: unknown;
  label: string;
  help: string;
  value: string;
  range: [min: number, max: number, step: number];
  isMain: boolean;
  canSweep: boolean;
  key: string;
}

export interface Curve {
  points: Pixel[];
  axes: string[];
  caption: string;
}

export interface Inspector {
  title: string;
  icon?: string;
  isHungry: boolean;
  isFixed: boolean;
  links: Link[];
  sliders: Slider[];
  curve?: Curve;
  buttons: Button[];
}

export interface Planned {
  changes: string;
  select?: Item;
  said: string;
}

export interface Places {
  radius: number;
  nodes: Pixel[];
  ties: Pixel[][];
}

/** What the parts of the editor can ask of it. */
export interface Hands {
  /** Makes an edit. Returns why not, if it cannot. */
  attempt(edit: Edit): string | undefined;
  /** The same, but says why not in the status line. */
  make(edit: Edit): void;
  select(item: Item | undefined): void;
}
