/** One way to settle a doubt or mend an error. */
export interface Choice {
  label: string;
  /** Keys to set on the current link, such as `layout=across`. Each replaces the key of that name. */
  link: string;
}

/** A reading of the file that may be wrong. The results are those of the likeliest one. */
export interface Doubt {
  message: string;
  choices: Choice[];
}

/** What `run` rejects with when a link or a file cannot be used. */
export interface RunError extends Error {
  /** The link's key at fault, if there is one. */
  key?: string;
  choices: Choice[];
}

export interface Results {
  /** Named numbers, with `null` where a quantity is undefined. */
  summary: Record<string, number | null>;
  /** Each table maps column names to arrays of equal length. */
  tables: Record<string, Record<string, (number | string | null)[]>>;
  /** What a reader of the numbers should know, such as an extinction. */
  notices: string[];
  /** Empty for a file that can be read in only one way. */
  doubts: Doubt[];
}

export interface Options {
  /** The content of a file, for the matrix and series labs. */
  data?: string | ArrayBuffer | ArrayBufferView;
  /** How many Web Workers a page may use; 0 computes on the calling thread. Never changes a result. */
  workers?: number;
  /** Refuse work that is expected to take longer than this on one thread. The default is 3600. */
  maxSeconds?: number;
  /** Stops the work, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Told the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

/**
 * Computes a scenario.
 * @param link What follows `#` in the address of an EcoStab page.
 * @throws A {@link RunError} that names the key, cell or cause.
 */
export function run(link: string, options?: Options): Promise<Results>;
