// Bounds on evaluation, far above what real schemas need. docs/limits.md states them.
export const STEP_BUDGET = 400_000;
/** After the budget runs out, the script's later statements get this many steps each, a few times. */
export const RESERVE_STEPS = 20_000;
export const RESERVES = 4;
export const DEEPEST_CALL = 40;
/** Beyond this, one function calling itself with unknown arguments teaches us nothing new. */
export const DEEPEST_UNKNOWN_RECURSION = 3;
export const MOST_ITERATIONS = 5_000;
export const LONGEST_VALUE = 1_000_000;
export const WIDEST_INT_BITS = 8_192;
