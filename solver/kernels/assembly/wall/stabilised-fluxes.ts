import { Lanes, min, one, splat } from '../lanes';

// The cut-cell fluxes of Gokhale, Nikiforakis and Klein (2018), under the paper's equation numbers. F is the explicit
// flux between a face's two cells, and F_B the flux through the wall that shields the face.

/** The flux of Klein, Bates and Nikiforakis (KBN), eq. 14. */
export function kbnFlux(flux: Lanes, wallFlux: Lanes, alpha: Lanes): Lanes {
  return wallFlux + alpha * (flux - wallFlux);
}

/** The modified KBN flux, eq. 16: the cut cell's influence reaches α₂·Δx, not Δx. α/α₂ is a time-step ratio. */
export function modifiedKbnFlux(flux: Lanes, wallFlux: Lanes, alphaOverAlpha2: Lanes): Lanes {
  return kbnFlux(flux, wallFlux, alphaOverAlpha2);
}

/** Localised Proportional Flux Stabilisation (LPFS), eq. 17: F for as long as it is stable, and eq. 16 for the rest. */
export function lpfsFlux(flux: Lanes, modifiedKbn: Lanes, timeStepRatio: Lanes): Lanes {
  return timeStepRatio * flux + (one() - timeStepRatio) * modifiedKbn;
}

/** The time-step ratio Δt_cc/Δt = ε·α·W_max/W, eq. 18. A cell that is stable for the whole step has 1. */
export function timeStepRatio(epsilon: Lanes, alpha: Lanes, fastestWave: Lanes, ownWave: Lanes): Lanes {
  return min(one(), epsilon * ((alpha * fastestWave) / ownWave));
}

// A cut cell takes the rest as β·(F − F_B), with its own F_B, since eq. 21 is a difference of two such terms. Each is
// then of the order of the cell's volume, so nothing cancels before the division by α, and gas at rest keeps its bits.

/**
 * The mixing flux, eq. 19, as β_DS·(F_DS − F_B): it gives the doubly shielded parts of both cells the same state. The
 * lengths are α_DS/β_DS, and `dxOverDt` is negative for the right cell.
 */
export function mixingFlux(
  doublyShielded: f64,
  ownLength: Lanes,
  otherLength: Lanes,
  dxOverDt: Lanes,
  ownLessOtherState: Lanes,
  otherLessOwnWallFlux: Lanes,
): Lanes {
  const weight = (splat(doublyShielded) * ownLength) / (ownLength + otherLength);
  return weight * (otherLength * dxOverDt * ownLessOtherState + otherLessOwnWallFlux);
}

/**
 * The area-weighted sum over a face, eq. 20, as β·(F_modified − F_B). A singly shielded part has F_B + w·(F − F_B) with
 * its own wall's F_B: the part that the other wall shields therefore has F less (1 − w) of that side's F − F_B.
 */
export function modifiedFaceFlux(
  unshielded: f64,
  ownShielded: Lanes,
  otherShielded: Lanes,
  ownWeight: Lanes,
  otherWeight: Lanes,
  ownExcess: Lanes,
  otherExcess: Lanes,
  mixing: Lanes,
): Lanes {
  const explicitArea = splat(unshielded) + ownShielded * ownWeight + otherShielded;
  return explicitArea * ownExcess - otherShielded * (one() - otherWeight) * otherExcess + mixing;
}
