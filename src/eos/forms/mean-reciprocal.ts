/**
 * The mean of 1 / x over an interval, given its middle and its width.
 * This is the series of the logarithm as MOM6 cuts it off; it holds for a width of zero, and is good to 1e-11 for a
 * width of a fifth of the middle, which is 1e8 Pa of sea water.
 */
export function meanReciprocal(middle: number, width: number): number {
  const square = (width / (2 * middle)) ** 2;
  return (1 + square * (1 / 3 + square * (1 / 5 + square * (1 / 7 + square / 9)))) / middle;
}
