export const INVERSE_SQRT_TWO_PI: number = 1 / Math.sqrt(2 * Math.PI);
const INVERSE_SQRT_PI = 1 / Math.sqrt(Math.PI);

export function normalDensity(x: number): number {
  return INVERSE_SQRT_TWO_PI * Math.exp(-0.5 * x * x);
}

/** Keeps its relative accuracy far into the left tail, which implied vols of cheap options need. */
export function normalCdf(x: number): number {
  const y = Math.abs(x) * Math.SQRT1_2;
  if (y <= 0.46875) return 0.5 + 0.5 * erfNearZero(x * Math.SQRT1_2);
  const tail = y > 27 ? 0 : 0.5 * Math.exp(-y * y) * (y <= 4 ? scaledErfcMiddle(y) : scaledErfcFar(y));
  return x < 0 ? tail : 1 - tail;
}

// The three rational approximations are W. J. Cody's (Mathematics of Computation 23, 1969).
function erfNearZero(x: number): number {
  const s = x * x;
  const top =
    (((0.18577770618460315 * s + 3.1611237438705655) * s + 113.86415415105016) * s + 377.485237685302) * s +
    3209.3775891384694;
  const bottom =
    (((s + 23.601290952344122) * s + 244.02463793444417) * s + 1282.6165260773723) * s + 2844.236833439171;
  return (x * top) / bottom;
}

function scaledErfcMiddle(y: number): number {
  let top =
    ((2.1531153547440383e-8 * y + 0.5641884969886701) * y + 8.883149794388377) * y + 66.11919063714163;
  top = ((top * y + 298.6351381974001) * y + 881.952221241769) * y + 1712.0476126340707;
  top = (top * y + 2051.0783778260716) * y + 1230.3393547979972;
  let bottom = ((y + 15.744926110709835) * y + 117.6939508913125) * y + 537.1811018620099;
  bottom = ((bottom * y + 1621.3895745666903) * y + 3290.7992357334597) * y + 4362.619090143247;
  bottom = (bottom * y + 3439.3676741437216) * y + 1230.3393548037495;
  return top / bottom;
}

function scaledErfcFar(y: number): number {
  const s = 1 / (y * y);
  let top = (0.016315387137302097 * s + 0.30532663496123236) * s + 0.36034489994980445;
  top = ((top * s + 0.12578172611122926) * s + 0.016083785148742275) * s + 0.0006587491615298378;
  let bottom = (s + 2.568520192289822) * s + 1.8729528499234673;
  bottom = ((bottom * s + 0.5279051029514285) * s + 0.06051834131244132) * s + 0.0023352049762686918;
  return (INVERSE_SQRT_PI - (s * top) / bottom) / y;
}
