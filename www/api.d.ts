export interface Results {
  /** Named numbers, with `null` where a quantity is undefined. */
  summary: Record<string, number | null>;
  /** Each table maps column names to arrays of equal length. */
  tables: Record<string, Record<string, (number | string | null)[]>>;
  /** What a reader of the numbers should know, such as an extinction. */
  notices: string[];
}

export interface Options {
  /** The content of a file, for the matrix and series labs. */
  data?: string | ArrayBuffer | ArrayBufferView;
  /** How many Web Workers a page may use; 0 computes on the calling thread. Never changes a result. */
  workers?: number;
  /** Refuse work that is expected to take longer than this on one thread. The default is 3600. */
  maxSeconds?: number;
}

/**
 * Computes a scenario.
 * @param link What follows `#` in the address of an EcoStab page.
 * @throws An `Error` that names the key, cell or cause.
 */
export function run(link: string, options?: Options): Promise<Results>;
