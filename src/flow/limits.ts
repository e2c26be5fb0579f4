export interface Limits {
  /** A cell with more objects than this is crowded. Crowding may cost bytes, never correctness. */
  readonly valuesPerCell: number;
  /** Past this much chunk text, in UTF-16 units, an output is left unedited without being parsed. */
  readonly codeLength: number;
  /** Past this many solver steps an output is left unedited. Steps, unlike seconds, keep builds reproducible. */
  readonly steps: number;
}

export const defaultLimits: Limits = {
  valuesPerCell: 32,
  codeLength: 40_000_000,
  steps: 400_000_000,
};
