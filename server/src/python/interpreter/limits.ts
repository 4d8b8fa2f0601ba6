// Bounds on evaluation, far above what real schemas need. docs/limits.md states them.
export const STEP_BUDGET = 400_000;
/** Code that goes this long without setting a key or starting a module is training, not configuring. */
export const IDLE_STEPS = 40_000;
/** When the steps run out, the script's later statements get this many each, a few times. */
export const RESERVE_STEPS = 8_000;
export const RESERVES = 3;
export const DEEPEST_CALL = 40;
/** Beyond this, one function calling itself with unknown arguments teaches us nothing new. */
export const DEEPEST_UNKNOWN_RECURSION = 3;
export const MOST_ITERATIONS = 2_000;
export const LONGEST_VALUE = 1_000_000;
export const WIDEST_INT_BITS = 8_192;
