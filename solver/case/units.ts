/** Few things that fly are longer than this in metres, and most CAD programs write millimetres. */
const LONGEST_IN_METRES = 60;

/** The likely units of a file that states none, from the length of its longest side. */
export const likelyUnitsOf = (length: number): 'mm' | 'm' => (length > LONGEST_IN_METRES ? 'mm' : 'm');
