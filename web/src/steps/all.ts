// Each system's first ten minutes, by its name in a link.

import { CMFORTH } from "./cmforth";
import { F83 } from "./f83";
import { FIG } from "./fig";
import { GA144, TWO_CHIPS } from "./ga144";
import { HOST } from "./host";
import { ON_THE_CHIP, POLYFORTH } from "./polyforth";
import type { Step } from "./step";

export const STEPS: Record<string, Step[]> = {
  cmforth: CMFORTH,
  f83: F83,
  fig: FIG,
  polyforth: POLYFORTH,
  chip: ON_THE_CHIP,
  ga144: GA144,
  evb002: TWO_CHIPS,
  forth: HOST,
};
